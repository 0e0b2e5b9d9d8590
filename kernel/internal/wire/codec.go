package wire

import (
	"bytes"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"time"
)

// The reasons for which Decode refuses a message.
var (
	ErrMalformed = errors.New("the message is malformed")
	ErrSignature = errors.New("the message's signature is wrong")
	ErrReplayed  = errors.New("the message was received before")
)

var (
	delimiter   = []byte("<IDS|MSG>")
	emptyObject = []byte("{}")
)

// A Codec turns messages into signed frames and back. It is safe for concurrent use.
type Codec struct {
	key     []byte
	hash    func() hash.Hash
	session string
	sent    atomic.Uint64

	mu sync.Mutex
	// seen is never pruned, since a forgotten message could be replayed. Only
	// a holder of the key can make it grow, by some 40 bytes a message.
	seen map[[16]byte]struct{}
}

// NewCodec returns a codec with a new session identifier and the key of c.
// An empty key turns signing off, as the protocol prescribes.
func NewCodec(c Connection) (*Codec, error) {
	codec := &Codec{key: []byte(c.Key), session: rand.Text(), seen: map[[16]byte]struct{}{}}
	switch c.SignatureScheme {
	case "", "hmac-sha256":
		codec.hash = sha256.New
	case "hmac-sha384":
		codec.hash = sha512.New384
	case "hmac-sha512":
		codec.hash = sha512.New
	default:
		return nil, fmt.Errorf("the signature scheme %q is not supported: use hmac-sha256, hmac-sha384 or hmac-sha512", c.SignatureScheme)
	}
	return codec, nil
}

// Encode returns a new message's identifier and its frames, which start with
// route. The parent may be nil. It panics if content has no JSON form.
func (c *Codec) Encode(route [][]byte, msgType string, parent *Message, content any) (id string, frames [][]byte) {
	id = c.session + "_" + strconv.FormatUint(c.sent.Add(1), 10)
	header := marshal(Header{
		ID:       id,
		Session:  c.session,
		Username: "hasse",
		Date:     time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"),
		Type:     msgType,
		Version:  ProtocolVersion,
	})
	parts := [][]byte{header, emptyObject, emptyObject, marshal(content)}
	if parent != nil {
		parts[1] = parent.rawHeader
	}
	return id, slices.Concat(route, [][]byte{delimiter, c.sign(parts)}, parts)
}

// Decode checks the frames of a message, and parses nothing before the
// signature has proved right. Binary buffers are dropped: no signature covers them.
func (c *Codec) Decode(frames [][]byte) (*Message, error) {
	at := slices.IndexFunc(frames, func(f []byte) bool { return bytes.Equal(f, delimiter) })
	if at < 0 || len(frames) < at+6 {
		return nil, ErrMalformed
	}
	parts := frames[at+2 : at+6]
	if err := c.authenticate(frames[at+1], parts); err != nil {
		return nil, err
	}
	m := &Message{Route: frames[:at:at], Content: parts[3], rawHeader: parts[0]}
	var parent Header
	if json.Unmarshal(parts[0], &m.Header) != nil || m.Header.Type == "" ||
		json.Unmarshal(parts[1], &parent) != nil || !json.Valid(m.Content) {
		return nil, ErrMalformed
	}
	var metadata struct {
		CellID string `json:"cellId"`
	}
	_ = json.Unmarshal(parts[2], &metadata) // The protocol leaves its form to the front end.
	m.ParentID, m.CellID = parent.ID, metadata.CellID
	return m, nil
}

func (c *Codec) authenticate(signature []byte, parts [][]byte) error {
	if len(c.key) == 0 {
		return nil
	}
	if !hmac.Equal(signature, c.sign(parts)) {
		return ErrSignature
	}
	var digest [16]byte
	if _, err := hex.Decode(digest[:], signature[:2*len(digest)]); err != nil {
		return ErrSignature
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if _, again := c.seen[digest]; again {
		return ErrReplayed
	}
	c.seen[digest] = struct{}{}
	return nil
}

func (c *Codec) sign(parts [][]byte) []byte {
	if len(c.key) == 0 {
		return nil
	}
	mac := hmac.New(c.hash, c.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

func marshal(v any) []byte {
	var b bytes.Buffer
	enc := json.NewEncoder(&b)
	enc.SetEscapeHTML(false)
	if err := enc.Encode(v); err != nil {
		panic(fmt.Errorf("encoding a message: %w", err))
	}
	return bytes.TrimSuffix(b.Bytes(), []byte("\n"))
}
