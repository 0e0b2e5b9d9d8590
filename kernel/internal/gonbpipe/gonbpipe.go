// Package gonbpipe plays gonb's part for cells that call its gonbui package: it
// reads their display records from a named pipe and turns them into output.
//
// It runs in the kernel's process, because gob allows one type for each name,
// and in the worker gonbui has the names.
package gonbpipe

import (
	"encoding/base64"
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"golang.org/x/sys/unix"

	"github.com/hasse-nt/hasse/internal/gonb"
	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
)

// Records under these types are requests, not things to show.
const (
	inputType     = "gonb/jupyter_input"
	commType      = "gonb/comm_value"
	subscribeType = "gonb/comm_subscribe"

	syncAddress, syncAnswerAddress = "#gonbui/sync", "#gonbui/sync_ack"

	// gonb's package dom runs its scripts in a display whose ID begins so, and awaits the content of an element at such an address.
	scriptsPrefix, contentPrefix = "gonb_transient_js_", "/inner_html/"
)

type (
	inputRequest struct {
		Prompt   string
		Password bool
	}
	commValue struct {
		Address string
		Value   any
	}
	commSubscription struct {
		Address     string
		Unsubscribe bool
	}
)

var registerTypes = sync.OnceFunc(func() {
	const protocol = "github.com/janpfeifer/gonb/gonbui/protocol."
	gob.RegisterName(protocol+"InputRequest", inputRequest{})
	gob.RegisterName(protocol+"CommValue", commValue{})
	gob.RegisterName(protocol+"CommSubscription", commSubscription{})
	for _, v := range []any{map[string]int{}, map[string]float64{}, map[string]string{}, map[string]any{}, []any{}} {
		gob.Register(v)
	}
})

// A Pipe is the pair of named pipes of one kernel.
type Pipe struct {
	dir  string
	in   *fifo
	back int // open for reading too, so that neither end waits for the other

	// The fields below are guarded by in's lock.
	out     engine.Output
	shown   map[string]bool // display IDs
	warned  bool            // of widgets, in this cell
	cells   int             // so far
	awaited []string        // addresses that get an empty answer at the next sync
	prompt  *inputRequest   // for the next read of standard input
}

// Open makes the pipes in dir, which must be private, and starts to read.
func Open(dir string) (*Pipe, error) {
	registerTypes()
	p := &Pipe{dir: dir, shown: map[string]bool{}}
	in, err := openFIFO(p.path(gonb.PipeVariable), unix.O_RDONLY)
	if err != nil {
		return nil, err
	}
	if p.back, err = openFIFO(p.path(gonb.BackPipeVariable), unix.O_RDWR); err != nil {
		unix.Close(in)
		return nil, err
	}
	p.in = &fifo{fd: in}
	go p.read()
	return p, nil
}

func (p *Pipe) path(variable string) string { return filepath.Join(p.dir, variable) }

// Env returns the variables, as NAME=VALUE, by which a program finds the pipes.
func (p *Pipe) Env() []string {
	return []string{
		gonb.PipeVariable + "=" + p.path(gonb.PipeVariable),
		gonb.BackPipeVariable + "=" + p.path(gonb.BackPipeVariable),
	}
}

// Attach sends records to out from now on.
func (p *Pipe) Attach(out engine.Output) {
	p.in.Lock()
	defer p.in.Unlock()
	p.out, p.warned, p.prompt, p.awaited = out, false, nil, nil
	p.cells++
}

// Drain returns when all that was written to the pipe has gone to the output.
func (p *Pipe) Drain() { p.in.drain() }

// TakePrompt returns the prompt that gonbui.RequestInput has set for the next
// line of input, if there is one, and forgets it.
func (p *Pipe) TakePrompt() (prompt string, password, ok bool) {
	p.Drain()
	p.in.Lock()
	defer p.in.Unlock()
	request := p.prompt
	if p.prompt = nil; request == nil {
		return "", false, false
	}
	return request.Prompt, request.Password, true
}

// Close stops reading and removes the pipes.
func (p *Pipe) Close() error {
	p.in.close()
	return errors.Join(os.Remove(p.path(gonb.PipeVariable)), os.Remove(p.path(gonb.BackPipeVariable)))
}

// read decodes one stream after another: each worker starts its own.
func (p *Pipe) read() {
	p.in.Lock()
	defer p.in.Unlock()
	defer unix.Close(p.back)
	defer unix.Close(p.in.fd)
	for !p.in.closed {
		decoder, answers := gob.NewDecoder(p.in), gob.NewEncoder(fdWriter(p.back))
		var err error
		for err == nil {
			var record gonb.Record
			if err = decoder.Decode(&record); err == nil {
				p.handle(record, answers)
			}
		}
		if !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
			p.warn(fmt.Sprintf("The records on %s cannot be read (%v). They are ignored until their writer ends.", gonb.PipeVariable, err))
			_, _ = io.Copy(io.Discard, p.in)
		}
		discardUnread(p.back)
	}
}

func (p *Pipe) handle(record gonb.Record, answers *gob.Encoder) {
	value, isValue := record.Data[commType].(commValue)
	request, isRequest := record.Data[inputType].(inputRequest)
	subscription, isSubscription := record.Data[subscribeType].(commSubscription)
	switch {
	case isRequest:
		p.prompt = &request
	case isValue && value.Address == syncAddress:
		p.sync(value.Value, answers)
	case isSubscription && subscription.Unsubscribe:
	case isValue || isSubscription:
		// The wait for such an answer is in a library, where the stop button cannot end it.
		if strings.HasPrefix(subscription.Address, contentPrefix) {
			p.awaited = append(p.awaited, subscription.Address)
		}
		if !p.warned {
			p.warn("gonb's widgets and comms are not supported in Hasse: no value will come from the front end.")
		}
		p.warned = true
	case p.out != nil:
		d := display(record)
		// Under gonb each cell is a new program with a new ID. An earlier cell's display may be gone, and would run nothing.
		if strings.HasPrefix(d.ID, scriptsPrefix) {
			d.ID += fmt.Sprint("-", p.cells)
		}
		if d.ID != "" {
			d.Update, p.shown[d.ID] = p.shown[d.ID], true
		}
		p.out.Display(d)
	}
}

// sync answers once all earlier records have been sent: dom shows a script, syncs, and takes it away again.
func (p *Pipe) sync(id any, answers *gob.Encoder) {
	if out, holdsBack := p.out.(engine.Flusher); holdsBack {
		out.Flush()
	}
	// These fail only if nobody reads.
	_ = answers.Encode(commValue{Address: syncAnswerAddress, Value: id})
	for _, address := range p.awaited {
		_ = answers.Encode(commValue{Address: address, Value: ""})
	}
	p.awaited = nil
}

func (p *Pipe) warn(text string) {
	if p.out != nil {
		p.out.Stream("stderr", text+"\n")
	}
}

func display(record gonb.Record) host.Display {
	d := host.Display{Data: host.Bundle{}, ID: record.DisplayID}
	for mime, content := range record.Data {
		switch content := content.(type) {
		case string:
			d.Data[mime] = content
		case []byte:
			d.Data[mime] = base64.StdEncoding.EncodeToString(content)
		default:
			if text, err := json.Marshal(content); err == nil {
				d.Data[mime] = string(text)
			}
		}
	}
	if size, ok := record.Metadata["image/png"].(map[string]int); ok {
		d.Width = size["width"]
	}
	return d
}
