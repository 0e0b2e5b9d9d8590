package session

import (
	"context"
	"io"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
)

// deadline is far beyond what anything takes, even on a busy machine.
const deadline = 2 * time.Minute

// A recorder writes a cell's output down as text.
type recorder struct {
	mu       sync.Mutex
	text     strings.Builder
	stream   string
	displays []host.Display
	lines    []string // the answers to requests for input
	hang     bool     // give no answer
	bars     bool     // record the progress bar, which on a busy machine any cell may show
}

func (r *recorder) write(stream, text string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if stream == "stderr" && r.stream != stream {
		text = "stderr: " + text
	}
	if r.stream = stream; r.text.Len() < 1<<20 {
		r.text.WriteString(text)
	}
}

func (r *recorder) String() string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.text.String()
}

func (r *recorder) Stream(name, text string) { r.write(name, text) }
func (r *recorder) Result(d host.Display)    { r.write("", "=> "+d.Data["text/plain"]+"\n") }
func (r *recorder) Page(b host.Bundle)       { r.write("", "page: "+b["text/plain"]+"\n") }

func (r *recorder) Progress(picture host.Bundle) {
	if r.bars && picture != nil {
		r.Display(host.Display{Data: picture})
	}
}

func (r *recorder) Display(d host.Display) {
	r.write("", map[bool]string{false: "display: ", true: "update: "}[d.Update]+d.Data["text/plain"]+"\n")
	r.mu.Lock()
	defer r.mu.Unlock()
	r.displays = append(r.displays, d)
}

func (r *recorder) Input(ctx context.Context, _ string, _ bool) (string, error) {
	if r.write("", "input\n"); r.hang {
		<-ctx.Done()
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if len(r.lines) == 0 {
		return "", io.EOF
	}
	line := r.lines[0]
	r.lines = r.lines[1:]
	return line, nil
}

// A user runs cells in a session.
type user struct {
	*Session
	t     testing.TB
	count int
}

func testConfig(t testing.TB) Config {
	return Config{Sources: testenv.Root(t), CacheDir: filepath.Join(testenv.Cache(t), "session-tests"), Emulation: emulation(t)}
}

func newUser(t testing.TB, config Config) *user {
	t.Helper()
	s, err := New(config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := s.Close(); err != nil {
			t.Error(err)
		}
	})
	u := &user{Session: s, t: t}
	if f := s.Execute(t.Context(), engine.Cell{}, &recorder{}); f != nil {
		t.Fatal(f.Message)
	}
	return u
}

// record runs a cell, and returns its output and its failure as text.
func (u *user) record(code string, out *recorder) string {
	ctx, cancel := context.WithTimeout(u.t.Context(), deadline)
	defer cancel()
	u.count++
	if f := u.Execute(ctx, engine.Cell{Code: code, Count: u.count}, out); f != nil {
		return strings.TrimSpace(out.String() + f.Name + "! " + strings.Join(f.Traceback, "\n"))
	}
	return strings.TrimSpace(out.String())
}

func (u *user) run(code string) string { return u.record(code, &recorder{}) }

// want runs a cell and compares what it shows with a pattern, in which … stands for any text.
func (u *user) want(code, pattern string) {
	u.t.Helper()
	if got := u.run(code); !matches(got, pattern) {
		u.t.Errorf("In[%d]:\n%s\n--- got:\n%s\n--- want:\n%s", u.count, code, got, pattern)
	}
}

func matches(text, pattern string) bool {
	pieces := strings.Split(pattern, "…")
	text, ok := strings.CutPrefix(text, pieces[0])
	for i := 1; ok && i < len(pieces)-1; i++ {
		_, text, ok = strings.Cut(text, pieces[i])
	}
	if len(pieces) == 1 {
		return ok && text == ""
	}
	return ok && strings.HasSuffix(text, pieces[len(pieces)-1])
}

// start runs a cell in the background, and returns once its output holds the word ready.
func (u *user) start(code string, out *recorder, ready string) <-chan string {
	u.t.Helper()
	done := make(chan string, 1)
	go func() { done <- u.record(code, out) }()
	await(u.t, ready+" from "+code, func() bool { return strings.Contains(out.String(), ready) || len(done) > 0 })
	return done
}

func await(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Since(start) > deadline {
			t.Fatalf("waited in vain for %s", what)
		}
	}
}
