package gonb

import (
	"encoding/gob"
	"os"
	"sync"

	"github.com/hasse-nt/hasse/internal/host"
)

var pipe struct {
	sync.Mutex
	path    string
	encoder *gob.Encoder // nil if there is no pipe, or it has failed
}

// Present reports whether this program was started by gonb, or by something that speaks like it.
func Present() bool { return os.Getenv(PipeVariable) != "" }

// Send displays d through the pipe, and reports whether it could.
func Send(d host.Display) bool {
	pipe.Lock()
	defer pipe.Unlock()
	if path := os.Getenv(PipeVariable); path != pipe.path {
		pipe.path, pipe.encoder = path, open(path)
	}
	if pipe.encoder == nil {
		return false
	}
	record := Record{Data: map[string]any{}, DisplayID: d.ID}
	for mime, data := range d.Data {
		record.Data[mime] = data
	}
	if d.Width > 0 {
		record.Metadata = map[string]any{"image/png": map[string]int{"width": d.Width}}
	}
	if pipe.encoder.Encode(record) != nil {
		pipe.encoder = nil
	}
	return pipe.encoder != nil
}

func open(path string) *gob.Encoder {
	// A variable left over from elsewhere must not make us write into a file.
	if info, err := os.Stat(path); err != nil || info.Mode()&os.ModeNamedPipe == 0 {
		return nil
	}
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return nil
	}
	gob.Register(map[string]int{})
	return gob.NewEncoder(f)
}
