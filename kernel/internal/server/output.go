package server

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"
	"unicode/utf8"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

const (
	batchDelay = 25 * time.Millisecond
	batchBytes = 32 << 10
	batchItems = 64

	// Front ends keep all of a cell's output, so there is an end to what they are sent.
	maxStreamBytes  = 16 << 20
	maxDisplayBytes = 128 << 20
)

// An output batches what one cell produces, and publishes it in order at a rate
// that Jupyter's server passes on. A cell that is faster waits in its methods.
type output struct {
	server      *Server
	request     request
	count       int
	silent      bool
	allowStdin  bool
	interrupted atomic.Bool
	finished    chan struct{}

	mu                  sync.Mutex
	batch               []item
	batchSize           int
	timer               *time.Timer
	unfinished          map[string]string // the first bytes of a character, by stream
	messages, bytes     bucket
	streamed, displayed int  // bytes
	skipped             bool // some output was dropped to hasten an interrupt
	bar                 bar
	shown               transcript         // this and the next two are kept for a notebook only
	windows             map[string]*window // by stream
	displays            int
	result              host.Bundle
	pages               []wire.Object
}

// An item is a message that waits in a batch.
type item struct {
	kind    string
	name    string // of a stream or a display
	text    []byte // of a stream
	content wire.Object
	size    int  // of the content
	passing bool // it draws or removes the progress bar
	needed  bool // it is sent even after an interrupt
}

func newOutput(s *Server, r request, content wire.ExecuteRequest, count int) *output {
	return &output{
		server: s, request: r, count: count, silent: content.Silent, allowStdin: content.AllowStdin,
		finished: make(chan struct{}), unfinished: map[string]string{}, windows: map[string]*window{}, pages: []wire.Object{},
		messages: newBucket(messageBurst, messageRate), bytes: newBucket(streamBurst, streamRate),
	}
}

// Stream adds text to stdout or stderr. A character may be split between two calls.
func (o *output) Stream(name, text string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	text = o.unfinished[name] + text
	whole := wholeCharacters(text)
	text, o.unfinished[name] = text[:whole], strings.Clone(text[whole:])
	if o.inNotebook() {
		o.ration(name, text)
	} else {
		o.addStream(name, text)
	}
}

func (o *output) addStream(name, text string) {
	for text != "" {
		n := wholeCharacters(text[:min(len(text), batchBytes)])
		if n == 0 { // Not UTF-8 after all.
			n = len(text)
		}
		if !o.admit(&o.streamed, n, maxStreamBytes, "printed") {
			return
		}
		o.addText(name, text[:n])
		text = text[n:]
	}
}

// wholeCharacters returns the length of s without an unfinished character at its end.
func wholeCharacters(s string) int {
	for i := len(s) - 1; i >= max(0, len(s)-utf8.UTFMax+1); i-- {
		if utf8.RuneStart(s[i]) {
			if !utf8.FullRuneInString(s[i:]) {
				return i
			}
			break
		}
	}
	return len(s)
}

// admit counts n more bytes against a limit, and says so when they are the first beyond it.
func (o *output) admit(total *int, n, limit int, verb string) bool {
	if *total > limit {
		return false
	}
	if *total += n; *total > limit {
		o.addText("stderr", fmt.Sprintf("\n[This cell has %s %d MiB. It runs on, but the rest is not shown: write it to a file.]\n", verb, limit>>20))
	}
	return *total <= limit
}

func (o *output) addText(name, text string) {
	o.makeRoom()
	// Text joins the last item if it can. When stdout and stderr take turns
	// quickly it also joins the one before, or each line would be a message.
	reach := 1
	if len(o.batch) >= batchItems/4 {
		reach = 2
	}
	for i := len(o.batch) - 1; i >= max(0, len(o.batch)-reach) && o.batch[i].kind == "stream"; i-- {
		if o.batch[i].name == name {
			o.batch[i].text = append(o.batch[i].text, text...)
			o.grow(len(text))
			return
		}
	}
	o.batch = append(o.batch, item{kind: "stream", name: name, text: []byte(text)})
	o.grow(len(text))
}

// Display adds rich output, or replaces the output with the same ID.
func (o *output) Display(d host.Display) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if it := displayItem(d); it.kind != "display_data" {
		o.add(it)
	} else if o.admitDisplay() && o.admit(&o.displayed, it.size, maxDisplayBytes, "displayed") {
		o.makeRoom()
		o.add(it)
	}
}

// Result shows the value of the cell.
func (o *output) Result(d host.Display) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.removeBlank() // Now rather than at the end, so that the value is drawn once.
	o.makeRoom()
	o.result = d.Data
	it := displayItem(d)
	it.kind, it.content["execution_count"] = "execute_result", o.count
	o.add(it)
}

// Page sends help with the reply.
func (o *output) Page(b host.Bundle) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.pages = append(o.pages, wire.Object{"source": "page", "data": mimeData(b), "start": 0})
}

func (o *output) add(it item) {
	if it.kind == "update_display_data" {
		o.batch = slices.DeleteFunc(o.batch, func(old item) bool { return old.kind == it.kind && old.name == it.name })
	}
	o.batch = append(o.batch, it)
	o.grow(it.size + len(it.text))
}

func (o *output) grow(size int) {
	if o.batchSize += size; o.batchSize >= batchBytes || len(o.batch) >= batchItems {
		o.send()
	} else if o.timer == nil {
		o.timer = time.AfterFunc(o.delay(), o.flush)
	}
}

// Flush publishes all that waits, so that no later update can replace it unseen.
func (o *output) Flush() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.redrawWindows()
	o.send()
}

func (o *output) flush() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.send()
}

// send publishes the batch. It holds the lock while it waits, which holds the cell back.
func (o *output) send() {
	if o.timer != nil {
		o.timer.Stop()
	}
	batch := o.batch
	o.batch, o.batchSize, o.timer = nil, 0, nil
	if o.silent {
		return
	}
	for _, it := range batch {
		// An update may be the one that removes a progress bar.
		if !o.awaitRoom(it.needed) && (it.kind == "stream" || it.kind == "display_data") {
			o.skipped = o.skipped || !it.passing
			continue
		}
		if o.inNotebook() {
			o.shown.record(it)
		}
		if it.kind == "stream" {
			o.bytes.spend(o.server.publish(o.request.Message, it.kind, wire.Object{"name": it.name, "text": string(it.text)}))
		} else {
			o.server.publish(o.request.Message, it.kind, it.content)
		}
		o.messages.spend(1)
	}
}

// awaitRoom waits until a message may be sent. After the stop button it gives
// up instead, unless the message is needed, since a cell that is held in a print cannot stop.
func (o *output) awaitRoom(needed bool) bool {
	for o.messages.overdrawn() || o.bytes.overdrawn() || o.server.iopub.Congested() {
		if o.interrupted.Load() && !needed && !o.over() {
			return false
		}
		time.Sleep(2 * time.Millisecond)
	}
	return true
}

// finish publishes all that the cell has produced, and returns its value and its help pages.
func (o *output) finish() (result host.Bundle, pages []wire.Object) {
	o.mu.Lock()
	defer o.mu.Unlock()
	close(o.finished)
	o.redrawWindows()
	o.removeBlank()
	for name, rest := range o.unfinished {
		if rest != "" {
			o.addText(name, rest)
		}
	}
	clear(o.unfinished)
	if o.skipped {
		o.addText("stderr", "\n[Some output that came after the interrupt is not shown.]\n")
	}
	o.send()
	o.shown.abandon()
	return o.result, slices.Clone(o.pages)
}

func displayItem(d host.Display) item {
	metadata, transient := wire.Object{}, wire.Object{}
	size := 500 // for the headers, so that empty displays count
	for mime, data := range d.Data {
		size += len(data)
		if d.Width > 0 && (mime == "image/png" || mime == "image/jpeg") {
			metadata[mime] = wire.Object{"width": d.Width}
		}
	}
	if d.ID != "" {
		transient["display_id"] = d.ID
	}
	kind := "display_data"
	if d.Update && d.ID != "" {
		kind = "update_display_data"
	}
	return item{kind: kind, name: d.ID, size: size, content: wire.Object{"data": mimeData(d.Data), "metadata": metadata, "transient": transient}}
}

// mimeData returns a bundle as the protocol wants it: JSON forms are not quoted a second time.
func mimeData(b host.Bundle) wire.Object {
	data := wire.Object{}
	for mime, text := range b {
		data[mime] = text
		// In a notebook file only application/… may hold anything but text.
		isJSON := mime == "application/json" || strings.HasPrefix(mime, "application/") && strings.HasSuffix(mime, "+json")
		if isJSON && json.Valid([]byte(text)) {
			data[mime] = json.RawMessage(strings.ToValidUTF8(text, "\uFFFD"))
		}
	}
	return data
}
