//go:build !amd64 && !arm64

package stack

func bounds() (low, high uintptr) { return 0, 0 }
