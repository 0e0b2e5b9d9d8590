package wire

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func newCodec(t testing.TB, key string) *Codec {
	t.Helper()
	c, err := NewCodec(Connection{Key: key})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// The four parts join to the text of test case 2 in RFC 4231.
func TestSignatureIsHMAC(t *testing.T) {
	got := newCodec(t, "Jefe").sign(bytes.SplitAfterN([]byte("what do ya want for nothing?"), []byte(" "), 4))
	if want := "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843"; string(got) != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestReplyQuotesTheWholeHeader(t *testing.T) {
	c := newCodec(t, "")
	header := []byte(`{"msg_id":"7","msg_type":"x_request","subshell_id":null}`)
	m, err := c.Decode([][]byte{[]byte("a"), []byte("b"), delimiter, nil, header, emptyObject, emptyObject, emptyObject, []byte("buffer")})
	if err != nil {
		t.Fatal(err)
	}
	_, frames := c.Encode(m.Route, "x_reply", m, Object{})
	if string(frames[0])+string(frames[1]) != "ab" || len(frames[3]) != 0 || !bytes.Equal(frames[5], header) {
		t.Errorf("got %q", frames)
	}
}

func TestRefusals(t *testing.T) {
	sender, receiver := newCodec(t, "key"), newCodec(t, "key")
	_, good := sender.Encode(nil, "execute_request", nil, ExecuteRequest{Code: "1"})
	with := func(i int, frame []byte) [][]byte { return slices.Replace(slices.Clone(good), i, i+1, frame) }
	_, otherKey := newCodec(t, "other").Encode(nil, "execute_request", nil, Object{})
	signedJunk := with(2, []byte("{"))
	signedJunk[1] = sender.sign(signedJunk[2:])
	for _, c := range []struct {
		name   string
		frames [][]byte
		want   error
	}{
		{"no frames", nil, ErrMalformed},
		{"short", good[:5], ErrMalformed},
		{"no delimiter", with(0, []byte("x")), ErrMalformed},
		{"another key", otherKey, ErrSignature},
		{"unsigned", with(1, nil), ErrSignature},
		{"changed content", with(5, []byte(`{"code":"2"}`)), ErrSignature},
		{"signed junk", signedJunk, ErrMalformed},
		{"good", good, nil},
		{"replayed", good, ErrReplayed},
		{"replayed with a buffer", append(slices.Clone(good), []byte("x")), ErrReplayed},
		{"replayed in capitals", with(1, bytes.ToUpper(good[1])), ErrSignature},
	} {
		if _, err := receiver.Decode(c.frames); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, err, c.want)
		}
	}
}

func TestReadConnection(t *testing.T) {
	const ports = `"shell_port":1,"control_port":2,"stdin_port":3,"iopub_port":4,"hb_port":5`
	for text, want := range map[string]string{
		`{"ip":"::1",` + ports + `}`:                      "[::1]:1",
		`{"ip":"/a b/k","transport":"ipc",` + ports + `}`: "/a b/k-1",
		`{"ip":"x","transport":"udp",` + ports + `}`:      "only tcp and ipc",
		`{` + ports + `}`:                                 "gives no ip",
		`{"ip":"127.0.0.1"}`:                              "five channels",
		`{`:                                               "not valid",
	} {
		path := filepath.Join(t.TempDir(), "c.json")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		c, err := ReadConnection(path)
		_, got := c.Address(c.Shell)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
