//go:build amd64 || arm64

package stack

// bounds returns the first two words of the goroutine's record, where cgo also expects the ends of its stack.
func bounds() (low, high uintptr)
