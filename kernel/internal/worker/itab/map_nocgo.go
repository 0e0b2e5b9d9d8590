//go:build !cgo

package itab

import (
	"errors"
	"unsafe"
)

// The worker is always built with cgo. This lets the rest of the module build without it.
func mapPlugin(string, string) (unsafe.Pointer, error) { return nil, errors.ErrUnsupported }
