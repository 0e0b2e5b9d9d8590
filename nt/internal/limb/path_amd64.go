//go:build !purego

package limb

import "golang.org/x/sys/cpu"

func best() Path {
	switch x := &cpu.X86; {
	case !x.HasAVX2 || !x.HasFMA || !x.HasADX || !x.HasBMI2 || !x.HasPCLMULQDQ:
		return Generic
	case !x.HasAVX512F || !x.HasAVX512BW || !x.HasAVX512DQ || !x.HasAVX512VL || !x.HasAVX512IFMA || !x.HasAVX512VPCLMULQDQ:
		return AVX2
	}
	return IFMA
}
