package batch

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/hasse-nt/hasse/internal/atomicfile"
)

const (
	checkpointVersion = 1
	checkpointSuffix  = ".checkpoint"
)

// A checkpoint lies beside a file of results and says what these are for, since
// the results do not hold the curves. It is written after the lines that it covers.
type checkpoint struct {
	Version  int    `json:"version"`
	Shard    Shard  `json:"shard"`
	Method   string `json:"method"`
	Group    bool   `json:"group"`
	Rows     int    `json:"rows"`   // of the list that are dealt with, in all shards
	Digest   string `json:"digest"` // of those rows
	Complete bool   `json:"complete"`
}

func (c checkpoint) flags() string {
	flags := "--shard " + c.Shard.String()
	if c.Method != "" {
		flags += " --method " + c.Method
	}
	if c.Group {
		flags += " --group"
	}
	return flags
}

func (c checkpoint) write(results string) error {
	data, _ := json.Marshal(c) // plain fields always encode
	return atomicfile.Write(results+checkpointSuffix, append(data, '\n'), 0o644)
}

func readCheckpoint(results string) (c checkpoint, err error) {
	path := results + checkpointSuffix
	data, err := os.ReadFile(path)
	// A later version may give the other fields other types.
	var head struct{ Version int }
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return c, fmt.Errorf("%s has no %s beside it, so it is not from hasse count --out", results, checkpointSuffix)
	case err != nil:
		return c, err
	case json.Unmarshal(data, &head) == nil && head.Version > checkpointVersion:
		return c, fmt.Errorf("%s has format %d, which needs a later version of Hasse", path, head.Version)
	case json.Unmarshal(data, &c) != nil, c.Version != checkpointVersion, new(Shard).Set(c.Shard.String()) != nil, c.Rows < 0:
		return c, fmt.Errorf("%s is damaged", path)
	}
	return c, nil
}

// CountToFile is [Count] with the results in the file at path. If an earlier run
// on the same list and options left some there, it goes on after them. It refuses
// any other file that is not empty.
func CountToFile(ctx context.Context, input io.Reader, path string, opts Options) (Summary, error) {
	opts = opts.complete()
	c, err := newCounter(opts)
	if err != nil {
		return Summary{}, err
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return Summary{}, fmt.Errorf("%s is not a plain file", path)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return Summary{}, err
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o644)
	if err != nil {
		return Summary{}, err
	}
	defer file.Close()
	// Some cluster file systems have no locks, and fail with another error.
	if errors.Is(syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB), syscall.EWOULDBLOCK) {
		return Summary{}, fmt.Errorf("another run is writing %s", path)
	}
	out := newOutput(file)
	out.file, out.state = file, checkpoint{Version: checkpointVersion, Shard: opts.Shard, Method: c.methodName(), Group: opts.Group}
	if out.earlier, err = openEarlier(file, out.state); err != nil {
		return Summary{}, fmt.Errorf("%w: %s", err, startAgain)
	}
	if e := out.earlier; e.kept.Rows < e.Shard.rowsAmong(e.Rows) {
		if err := e.checkList(input); err != nil {
			return Summary{}, err
		}
	}
	return run(ctx, input, out, opts)
}

const startAgain = "choose another file for the results, or remove this one to start again"

// An earlierRun is what a run finds in its file of results.
type earlierRun struct {
	checkpoint
	path  string
	kept  Summary       // the whole lines that the checkpoint covers
	size  int64         // their length
	again *bufio.Reader // reads them a second time, beside the list
}

func openEarlier(file *os.File, want checkpoint) (*earlierRun, error) {
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	e := &earlierRun{checkpoint: want, path: file.Name()}
	if info.Size() == 0 {
		return e, want.write(e.path)
	}
	if e.checkpoint, err = readCheckpoint(e.path); err != nil {
		return nil, err
	}
	if e.flags() != want.flags() {
		return nil, fmt.Errorf("%s was begun with %s", e.path, e.flags())
	}
	for r := bufio.NewReader(io.NewSectionReader(file, 0, info.Size())); e.kept.Rows < e.Shard.rowsAmong(e.Rows); {
		line, res, err := readResult(r)
		if errors.Is(err, io.EOF) {
			break // the file has lost its end, which is counted again
		} else if err != nil {
			return nil, fmt.Errorf("%s, line %d: %w", e.path, e.kept.Rows+1, err)
		}
		e.size += int64(len(line))
		e.kept.add(res.Error != "")
	}
	e.again = bufio.NewReader(io.NewSectionReader(file, 0, e.size))
	return e, nil
}

// readResult returns io.EOF unless a whole line is left.
func readResult(r *bufio.Reader) (line []byte, res result, err error) {
	if line, err = r.ReadBytes('\n'); err == nil && (json.Unmarshal(line, &res) != nil || res.Order == "" && res.Error == "") {
		err = errors.New("this is not a result")
	}
	return line, res, err
}

// holds reports whether the row, which ends at the given position, has its result
// already. It fails if the list is not the one that the earlier run had.
func (e *earlierRun) holds(r row, at position, shard Shard) (bool, error) {
	if e == nil || at.rows > e.Rows {
		return false, nil
	}
	if at.rows == e.Rows && !at.matches(e.Digest) {
		return false, e.otherList()
	}
	if !shard.holds(at.rows) {
		return false, nil
	}
	_, res, err := readResult(e.again)
	if errors.Is(err, io.EOF) {
		return false, nil
	}
	if err == nil && res.ID != r.values[fieldID] && (r.strict == nil || res.ID != r.strict.values[fieldID]) {
		err = e.otherList()
	}
	return true, err
}

// checkList reads the list once ahead of the run. A file that has lost its end
// gets new lines before the run reaches the checkpoint and can see another list.
func (e *earlierRun) checkList(input io.Reader) error {
	list, ok := input.(io.ReadSeeker)
	var start int64
	var err error
	if ok {
		start, err = list.Seek(0, io.SeekCurrent)
	}
	if !ok || err != nil {
		return fmt.Errorf("%s has lost its end: to mend it, give the list as a file", e.path)
	}
	var at position
	if err := readRows(list, func(r row) bool { at.pass(r); return at.rows < e.Rows }); err != nil {
		return err
	}
	if !at.matches(e.Digest) {
		return e.otherList()
	}
	_, err = list.Seek(start, io.SeekStart)
	return err
}

// reached fails if the list ends before the earlier run's checkpoint.
func (e *earlierRun) reached(end position) error {
	if e != nil && end.rows < e.Rows {
		return e.otherList()
	}
	return nil
}

func (e *earlierRun) otherList() error {
	return fmt.Errorf("%s holds the results of another list: %s", e.path, startAgain)
}
