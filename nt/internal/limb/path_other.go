//go:build !amd64 || purego

package limb

func best() Path { return Generic }
