package batch

import (
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"time"
)

// A meter shows on one line of a terminal how far a sweep is.
type meter struct {
	terminal io.Writer
	shard    Shard
	size     int64 // of the list in bytes; 0 if unknown

	bytesRead, rowsRead atomic.Int64
	readAll             atomic.Bool

	start, shown time.Time
	resumed      int // rows that were done at the start
}

func newMeter(opts Options, input io.Reader, resumed int) *meter {
	m := &meter{terminal: opts.Progress, shard: opts.Shard, start: time.Now(), resumed: resumed}
	if file, ok := input.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			m.size = info.Size()
		}
	}
	return m
}

type watchedReader struct {
	io.Reader
	count *atomic.Int64
}

func (r watchedReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	r.count.Add(int64(n))
	return n, err
}

func (m *meter) watch(input io.Reader) io.Reader { return watchedReader{input, &m.bytesRead} }

func (m *meter) show(done Summary) {
	const interval = 250 * time.Millisecond
	elapsed := time.Since(m.start)
	if m.terminal == nil || elapsed < interval || time.Since(m.shown) < interval {
		return
	}
	m.shown = time.Now()
	text := fmt.Sprint(done.Rows)
	// Until the list is read, its length is judged by its bytes.
	total, read := int(m.rowsRead.Load()), m.bytesRead.Load()
	if m.readAll.Load() {
		total = m.shard.rowsAmong(total)
		text += fmt.Sprintf(" of %d", total)
	} else if total = m.shard.rowsAmong(int(float64(total) * float64(m.size) / float64(max(read, 1)))); total > done.Rows {
		text += fmt.Sprintf(" of about %d", total)
	}
	text += " curves"
	if done.Failed > 0 {
		text += fmt.Sprintf(", %d bad", done.Failed)
	}
	text += fmt.Sprintf(", %v", elapsed.Round(time.Second))
	if fresh := done.Rows - m.resumed; fresh > 0 && total > done.Rows {
		left := time.Duration(float64(elapsed) * float64(total-done.Rows) / float64(fresh))
		text += fmt.Sprintf(", %v to go", left.Round(time.Second))
	}
	fmt.Fprint(m.terminal, "\r", text, "\x1b[K")
}

func (m *meter) clear() {
	if !m.shown.IsZero() {
		fmt.Fprint(m.terminal, "\r\x1b[K")
	}
}
