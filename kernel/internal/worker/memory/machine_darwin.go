package memory

import "golang.org/x/sys/unix"

func machineSize() int64 {
	n, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return unlimited
	}
	return int64(n)
}
