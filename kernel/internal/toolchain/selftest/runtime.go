package selftest

import (
	"bytes"
	"embed"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"time"

	"github.com/hasse-nt/hasse/kernel/internal/worker/memory"
	"github.com/hasse-nt/hasse/kernel/internal/worker/stack"
)

const kilobyte, megabyte = 1 << 10, 1 << 20

// stacks tries what lets a recursion be stopped before it overflows.
func stacks() {
	if runtime.GOARCH != "amd64" && runtime.GOARCH != "arm64" {
		return
	}
	defer debug.SetMaxStack(debug.SetMaxStack(3 * megabyte))
	const frames = 1500
	done := make(chan struct{})
	go func() {
		defer close(done)
		before, _ := stack.Usage()
		used, size := usageBelow(frames)
		frame := (used - before) / frames
		Assume("a goroutine's record begins with the ends of its stack", before > 0 && kilobyte <= frame && frame < kilobyte*5/4)
		Assume("a stack doubles, up to the limit of debug.SetMaxStack", size == 2*megabyte && size == stack.Limit())
	}()
	<-done
}

// usageBelow measures the stack under so many frames of a kilobyte.
//
//go:noinline
func usageBelow(frames int) (used, size int64) {
	if frames == 0 {
		return stack.Usage()
	}
	var frame [kilobyte]byte
	frame[frames%kilobyte]++
	used, size = usageBelow(frames - 1)
	return used + int64(frame[(frames+1)%kilobyte]), size
}

// heap tries what lets a cell be stopped before it exhausts memory.
func heap() {
	debug.FreeOSMemory()
	gauge := memory.NewGauge(embed.FS{})
	_ = gauge.Set("off") // It then reads only the runtime's counters.
	block := make([]byte, 16*megabyte)
	trend, _ := gauge.Look()
	Assume("runtime/metrics counts a block as soon as it is allocated", trend.Held > 12*megabyte)
	runtime.KeepAlive(block)

	defer func(rate int) { runtime.MemProfileRate = rate }(runtime.MemProfileRate)
	runtime.MemProfileRate = kilobyte
	// Each holds only its last block, and the string's next one is the larger.
	var numbers []int64
	for cap(numbers) < megabyte/2 {
		numbers = append(numbers, 0)
	}
	Assume("the memory profile foretells runtime.growslice", foreseen(8*cap(numbers)*5/4))
	runtime.KeepAlive(numbers)
	text := "ab"
	for len(text) < 8*megabyte {
		text += text
	}
	Assume("the memory profile foretells runtime.concatstrings", foreseen(2*len(text)))
	runtime.KeepAlive(text)
}

// foreseen reports whether the next block is expected to have about this size.
func foreseen(size int) bool {
	runtime.GC()
	ratio := float64(memory.NextGrowth(int64(size))) / float64(size)
	return 0.9 < ratio && ratio < 1.1
}

// tracebacks tries the words by which the worker tells what a goroutine is doing.
func tracebacks() {
	traced := make(chan string)
	for frame, end := range map[string]func(){"runtime.Goexit": runtime.Goexit, "panic": func() { panic("probe") }} {
		go func() {
			defer func() {
				_ = recover()
				traced <- string(debug.Stack())
			}()
			end()
		}()
		Assume("the traceback of a deferred call shows "+frame, strings.Contains(<-traced, "\n"+frame+"("))
	}

	in, out, err := os.Pipe()
	Assume("a pipe can be opened", err == nil)
	defer in.Close()
	defer out.Close()
	for range 2 {
		go awaitByte(in)
	}
	for start := time.Now(); !oneIsKeptOut(); time.Sleep(time.Millisecond) {
		Assume("the second reader of a file waits in semacquire", time.Since(start) < time.Minute)
	}
}

func awaitByte(in *os.File) { _, _ = in.Read(make([]byte, 1)) }

func oneIsKeptOut() bool {
	all := make([]byte, megabyte)
	for trace := range bytes.SplitSeq(all[:runtime.Stack(all, true)], []byte("\n\n")) {
		if bytes.Contains(trace, []byte("selftest.awaitByte")) && bytes.Contains(trace, []byte("[semacquire")) {
			return true
		}
	}
	return false
}
