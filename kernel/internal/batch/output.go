package batch

import (
	"bufio"
	"io"
	"os"
	"time"
)

const checkpointInterval = time.Second

// An output takes the lines of a sweep. For a file it also keeps the checkpoint.
type output struct {
	w       *bufio.Writer
	written Summary

	// The rest is unset for a stream.
	file     *os.File
	earlier  *earlierRun
	state    checkpoint
	at       position
	saved    time.Time
	unsaved  bool
	appended bool
}

func newOutput(w io.Writer) *output { return &output{w: bufio.NewWriterSize(w, 64<<10)} }

func (o *output) summary() Summary {
	if o.earlier == nil {
		return o.written
	}
	return Summary{o.written.Rows + o.earlier.kept.Rows, o.written.Failed + o.earlier.kept.Failed}
}

func (o *output) add(j *job) error {
	if err := o.prepare(); err != nil {
		return err
	}
	o.written.add(j.failed)
	o.at, o.state.Complete, o.unsaved = j.after, false, true
	_, err := o.w.Write(j.line)
	return err
}

// prepare cuts off what an earlier run wrote after its last checkpoint. That
// waits until the list has proved to be the same.
func (o *output) prepare() error {
	if o.file == nil || o.appended {
		return nil
	}
	o.appended = true
	return o.file.Truncate(o.earlier.size)
}

func (o *output) finish(end position) { o.at, o.state.Complete, o.unsaved = end, true, true }

func (o *output) tick() error {
	if time.Since(o.saved) < checkpointInterval {
		return o.w.Flush()
	}
	return o.save()
}

// save writes out every line, and then a checkpoint that vouches for them.
func (o *output) save() error {
	if err := o.w.Flush(); err != nil || o.file == nil || !o.unsaved || o.at.rows < o.earlier.Rows {
		return err
	}
	if err := o.prepare(); err != nil {
		return err
	}
	if err := o.file.Sync(); err != nil {
		return err
	}
	o.state.Rows, o.state.Digest = o.at.rows, o.at.String()
	o.saved, o.unsaved = time.Now(), false
	return o.state.write(o.file.Name())
}
