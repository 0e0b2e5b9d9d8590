package server

import (
	"bytes"
	"crypto/rand"
	"fmt"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/hasse-nt/hasse/internal/host"
)

// A notebook lays out all of a stream again whenever it grows, so its cost is
// quadratic. It is sent the head of a stream, and then a window on the end.
const (
	headLines, headBytes     = 10_000, 1 << 20
	windowLines, windowBytes = 30, 8 << 10
	windowPeriod             = 250 * time.Millisecond

	// headWidth is the longest line of a head. One of a megabyte hangs the page.
	headWidth = 32 << 10
	// lineDelay is what each line of a head adds to the time between two batches.
	lineDelay = 50 * time.Microsecond
	// notebookDisplays is the most displays that a notebook is sent for one cell.
	notebookDisplays = 2000
)

// A window rations one stream of a cell in a notebook.
type window struct {
	lines, bytes int // of the head
	column       int // the bytes of its last line

	id            string // of its display, once the head is full
	text          []byte
	hiddenLines   int
	hiddenBytes   int
	pendingRedraw *time.Timer
}

// admit returns the part of text that still belongs to the head.
func (w *window) admit(text string) (head string) {
	if w.id != "" {
		return ""
	}
	end := 0
	for ; end < len(text) && w.lines < headLines && w.bytes < headBytes && w.column < headWidth; end++ {
		w.bytes++
		w.column++
		switch text[end] {
		case '\n':
			w.lines, w.column = w.lines+1, 0
		case '\r':
			w.column = 0
		}
	}
	return text[:wholeCharacters(text[:end])]
}

// scroll adds text, and hides what no longer fits.
func (w *window) scroll(text string) {
	all := append(w.text, text...)
	start := max(len(all)-windowBytes, 0)
	for start < len(all) && !utf8.RuneStart(all[start]) {
		start++
	}
	shown := bytes.TrimSuffix(all[start:], []byte("\n"))
	for n := bytes.Count(shown, []byte("\n")); n >= windowLines; n-- {
		start += bytes.IndexByte(all[start:], '\n') + 1
	}
	w.hiddenLines += bytes.Count(all[:start], []byte("\n"))
	w.hiddenBytes += start
	w.text = append(all[:0], all[start:]...)
}

func (w *window) picture() host.Bundle {
	var b strings.Builder
	const note = "[%d %s not shown, to keep the notebook responsive. To see all, write to a file or use hasse run.]\n"
	switch {
	case w.hiddenLines > 1:
		fmt.Fprintf(&b, note, w.hiddenLines, "lines are")
	case w.hiddenBytes > 0:
		fmt.Fprintf(&b, note, w.hiddenBytes, "bytes are")
	}
	// Only in a stream does a front end start the line again at a carriage return.
	for line := range strings.Lines(string(w.text)) {
		content := strings.TrimRight(line, "\r\n")
		b.WriteString(content[strings.LastIndex(content, "\r")+1:] + "\n")
	}
	return host.Bundle{"text/plain": strings.TrimSuffix(b.String(), "\n")}
}

// ration sends a notebook the head of a stream, and the rest through its window.
func (o *output) ration(name, text string) {
	w := o.windows[name]
	if w == nil {
		w = &window{}
		o.windows[name] = w
	}
	head := w.admit(text)
	o.addStream(name, head)
	if len(head) == len(text) {
		return
	}
	w.scroll(text[len(head):])
	switch {
	case w.id == "":
		w.id = "window-" + rand.Text()
		it := displayItem(host.Display{ID: w.id, Data: w.picture()})
		it.needed = true
		o.makeRoom()
		o.add(it)
	case w.pendingRedraw == nil:
		w.pendingRedraw = time.AfterFunc(windowPeriod, o.Flush)
	}
}

// redrawWindows brings the windows up to date.
func (o *output) redrawWindows() {
	for _, w := range o.windows {
		if w.pendingRedraw != nil {
			w.pendingRedraw.Stop()
			w.pendingRedraw = nil
			o.add(displayItem(host.Display{ID: w.id, Update: true, Data: w.picture()}))
		}
	}
}

// delay is how long a batch waits for more.
func (o *output) delay() time.Duration {
	delay := batchDelay
	for _, w := range o.windows {
		if w.id == "" {
			delay += time.Duration(w.lines) * lineDelay
		}
	}
	return delay
}

// admitDisplay counts a display for a notebook, and says so when it is the first too many.
func (o *output) admitDisplay() bool {
	if !o.inNotebook() {
		return true
	}
	o.displays++
	if o.displays == notebookDisplays+1 {
		o.addText("stderr", fmt.Sprintf("\n[This cell has shown %d displays. It runs on, but the rest are not shown: display.NewOutput updates one in place.]\n", notebookDisplays))
	}
	return o.displays <= notebookDisplays
}
