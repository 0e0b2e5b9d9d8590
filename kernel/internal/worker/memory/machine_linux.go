package memory

import "golang.org/x/sys/unix"

func machineSize() int64 {
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) != nil {
		return unlimited
	}
	return int64(info.Totalram+info.Totalswap) * int64(info.Unit)
}
