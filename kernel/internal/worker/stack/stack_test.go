package stack

import (
	"runtime/debug"
	"testing"
)

//go:noinline
func usageBelow(frames int) (used, size int64) {
	var frame [1000]byte
	if frames == 0 {
		return Usage()
	}
	frame[frames%1000]++
	used, size = usageBelow(frames - 1)
	return used + int64(frame[(frames+1)%1000]), size
}

func TestUsageFollowsTheDepth(t *testing.T) {
	if used, size := usageBelow(3000); used < 3000*1000 || used > 3000*1200 || size != 4<<20 {
		t.Errorf("3000 frames of 1000 bytes use %d bytes of %d", used, size)
	}
}

func TestLimit(t *testing.T) {
	if got := Limit(); got != 512<<20 {
		t.Errorf("the limit is %d", got)
	}
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 24))
	if got := Limit(); got != 1<<24 {
		t.Errorf("after SetMaxStack the limit is %d", got)
	}
}
