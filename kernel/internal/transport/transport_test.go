package transport

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
)

const patience = time.Minute

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// onBoth runs a test on loopback and on a Unix socket.
func onBoth(t *testing.T, test func(t *testing.T, network, address string)) {
	t.Run("tcp", func(t *testing.T) { test(t, "tcp", "127.0.0.1:0") })
	t.Run("ipc", func(t *testing.T) { test(t, "unix", socketPath(t)) })
}

func socketPath(t *testing.T) string {
	dir := must(os.MkdirTemp("", "zmtp")) // t.TempDir can be too long for a socket.
	t.Cleanup(func() { os.RemoveAll(dir) })
	return filepath.Join(dir, "s")
}

func echoRouter(t *testing.T, network, address string) *Router {
	ready := make(chan struct{})
	var r *Router
	r = must(ListenRouter(network, address, func(frames [][]byte) bool {
		<-ready
		return r.Send(frames)
	}))
	close(ready)
	t.Cleanup(func() { r.Close() })
	return r
}

func dial(t *testing.T, create func(context.Context, ...zmq4.Option) zmq4.Socket, addr net.Addr) zmq4.Socket {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	socket := create(ctx)
	t.Cleanup(func() { socket.Close(); cancel() })
	if err := socket.Dial(map[string]string{"tcp": "tcp", "unix": "ipc"}[addr.Network()] + "://" + addr.String()); err != nil {
		t.Fatal(err)
	}
	return socket
}

func checkEcho(t *testing.T, socket zmq4.Socket, frames ...[]byte) {
	t.Helper()
	if err := socket.Send(zmq4.NewMsgFrom(frames...)); err != nil {
		t.Fatal(err)
	}
	if got, err := socket.Recv(); err != nil || !slices.EqualFunc(got.Frames, frames, bytes.Equal) {
		t.Fatalf("the echo differs, or failed: %v", err)
	}
}

// raw connects and writes bytes.
func raw(t *testing.T, addr net.Addr, parts ...[]byte) net.Conn {
	conn := must(net.Dial(addr.Network(), addr.String()))
	t.Cleanup(func() { conn.Close() })
	_ = conn.SetDeadline(time.Now().Add(patience))
	_, _ = conn.Write(slices.Concat(parts...)) // The listener may hang up first.
	return conn
}

func greeting() []byte {
	g := make([]byte, greetingSize)
	g[0], g[9], g[10] = 0xff, 0x7f, 3
	copy(g[12:], "NULL")
	return g
}

func header(flags byte, size uint64) []byte {
	return binary.BigEndian.AppendUint64([]byte{flags | flagLong}, size)
}

func frame(flags byte, body string) []byte { return append(header(flags, uint64(len(body))), body...) }

func hello(kind string) []byte {
	return append(greeting(), frame(flagCommand, "\x05READY\x0bSocket-Type\x00\x00\x00"+string(rune(len(kind)))+kind)...)
}

func checkDropped(t *testing.T, what string, conn net.Conn) {
	t.Helper()
	if _, err := io.Copy(io.Discard, conn); errors.Is(err, os.ErrDeadlineExceeded) {
		t.Errorf("%s: the connection stayed open", what)
	}
}

func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	for start := time.Now(); !done(); time.Sleep(time.Millisecond) {
		if time.Since(start) > patience {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

func TestBadPeersAreDroppedAndOthersServed(t *testing.T) {
	onBoth(t, func(t *testing.T, network, address string) {
		r := echoRouter(t, network, address)
		early := dial(t, zmq4.NewDealer, r.Addr())
		raw(t, r.Addr())                  // sends nothing
		raw(t, r.Addr(), greeting()[:10]) // stops halfway
		for what, data := range map[string][]byte{
			"not ZMTP":            bytes.Repeat([]byte("GET / "), 20),
			"truncated property":  append(greeting(), frame(flagCommand, "\x05READY\x03ab")...),
			"unknown socket type": hello("TOASTER"),
			"wrong socket type":   hello("PUB"),
			"huge handshake":      append(greeting(), header(flagCommand, 1<<40)...),
			"huge frame":          append(hello("DEALER"), header(0, 1<<40)...),
			"negative length":     append(hello("DEALER"), header(0, 1<<63)...),
			"one byte too many":   slices.Concat(hello("DEALER"), frame(flagMore, "x"), header(0, MaxMessage)),
			"endless frames":      append(hello("DEALER"), bytes.Repeat([]byte{flagMore, 0}, maxFrames+1)...),
		} {
			checkDropped(t, what, raw(t, r.Addr(), data))
		}
		checkEcho(t, early, []byte("still"), nil, []byte("here"))
		checkEcho(t, dial(t, zmq4.NewDealer, r.Addr()), bytes.Repeat([]byte("large"), 1<<18))
	})
}

func TestSilentCrowdKeepsNobodyOut(t *testing.T) {
	r := echoRouter(t, "tcp", "127.0.0.1:0")
	early := dial(t, zmq4.NewDealer, r.Addr())
	checkEcho(t, early, []byte("before"))
	eventually(t, "the client has proved itself", func() bool { return r.snapshot()[0].standing.Load() == proved })
	for range maxPeers + 10 {
		raw(t, r.Addr())
	}
	checkEcho(t, dial(t, zmq4.NewDealer, r.Addr()), []byte("newcomer"))
	checkEcho(t, early, []byte("after"))
	if n := len(r.snapshot()); n > maxPeers {
		t.Errorf("%d peers", n)
	}
}

func TestCrowdOfSubscribersKeepsNobodyOut(t *testing.T) {
	pub := must(ListenPublisher("unix", socketPath(t)))
	defer pub.Close()
	newestProved := func(n int) func() bool {
		return func() bool { peers := pub.snapshot(); return len(peers) == n && peers[n-1].standing.Load() == proved }
	}
	subscribe := func() zmq4.Socket {
		socket := dial(t, zmq4.NewSub, pub.Addr())
		must(0, socket.SetOption(zmq4.OptionSubscribe, ""))
		return socket
	}
	early := subscribe()
	for n := 1; n < maxPeers; n++ {
		eventually(t, "one more subscribes", newestProved(n))
		raw(t, pub.Addr(), hello("SUB"), frame(0, "\x01"))
	}
	eventually(t, "the house is full", newestProved(maxPeers))
	late := subscribe()
	eventually(t, "the newcomer subscribes", newestProved(maxPeers))
	pub.Send([][]byte{[]byte("news")})
	if got := string(must(early.Recv()).Bytes()) + string(must(late.Recv()).Bytes()); got != "newsnews" {
		t.Errorf("got %q", got)
	}
}

func TestUnfinishedMessagesAreBounded(t *testing.T) {
	r := echoRouter(t, "unix", socketPath(t))
	almost := slices.Concat(hello("DEALER"), header(0, MaxMessage), make([]byte, MaxMessage-1))
	const hogs = maxUnfinished/MaxMessage + 1
	for range hogs {
		raw(t, r.Addr(), almost)
	}
	eventually(t, "one is dropped", func() bool { return len(r.snapshot()) < hogs })
	checkEcho(t, dial(t, zmq4.NewDealer, r.Addr()), []byte("x"))
}

func TestPingIsAnswered(t *testing.T) {
	conn := raw(t, echoRouter(t, "tcp", "127.0.0.1:0").Addr(), hello("DEALER"), frame(flagCommand, "\x04PING\x00\x00tag"))
	for got := []byte{}; !bytes.HasSuffix(got, []byte("\x04PONGtag")); {
		buffer := make([]byte, 256)
		got = append(got, buffer[:must(conn.Read(buffer))]...)
	}
}

func TestCommandsDoNotEndAMessage(t *testing.T) {
	r, command := echoRouter(t, "tcp", "127.0.0.1:0"), frame(flagCommand, "\x04PONG")
	checkDropped(t, "endless frames", raw(t, r.Addr(), hello("DEALER"), bytes.Repeat(append(frame(flagMore, ""), command...), maxFrames+1)))
	checkDropped(t, "one byte too many", raw(t, r.Addr(), hello("DEALER"), frame(flagMore, "x"), command, header(0, MaxMessage)))

	conn := raw(t, r.Addr(), hello("DEALER"), frame(flagMore, "a"), bytes.Repeat(command, 2*maxFrames), frame(0, "b"))
	for got := []byte{}; !bytes.HasSuffix(got, []byte("\x01\x01a\x00\x01b")); {
		buffer := make([]byte, 256)
		got = append(got, buffer[:must(conn.Read(buffer))]...)
	}
}

func TestEcho(t *testing.T) {
	onBoth(t, func(t *testing.T, network, address string) {
		e := must(ListenEcho(network, address))
		defer e.Close()
		raw(t, e.Addr())
		checkEcho(t, dial(t, zmq4.NewReq, e.Addr()), []byte("ping"))
	})
}

func TestStalledSubscriberHoldsNobodyBack(t *testing.T) {
	onBoth(t, func(t *testing.T, network, address string) {
		pub := must(ListenPublisher(network, address))
		defer pub.Close()
		pub.Send([][]byte{[]byte("early")})
		reader := dial(t, zmq4.NewSub, pub.Addr())
		if err := reader.SetOption(zmq4.OptionSubscribe, ""); err != nil {
			t.Fatal(err)
		}
		if got := must(reader.Recv()); string(got.Frames[0]) != "early" {
			t.Fatalf("the first subscriber got %q", got.Frames)
		}
		stalled := raw(t, pub.Addr(), hello("SUB"), frame(0, "\x01"))
		eventually(t, "both subscribe", func() bool { peers := pub.snapshot(); return len(peers) == 2 && peers[1].subscribed() })

		body := make([]byte, 1<<20)
		for i := range maxQueued>>20 + 32 {
			pub.Send([][]byte{{byte(i)}, body})
			if got := must(reader.Recv()); got.Frames[0][0] != byte(i) || len(got.Frames[1]) != len(body) {
				t.Fatalf("message %d is wrong", i)
			}
			eventually(t, "the reader counts as having caught up", func() bool { return !pub.Congested() })
		}
		checkDropped(t, "the stalled subscriber", stalled)
	})
}

func TestUnixSocketIsPrivateAndReplacesAStaleOne(t *testing.T) {
	path := socketPath(t)
	stale := must(net.ListenUnix("unix", &net.UnixAddr{Name: path}))
	if _, err := ListenEcho("unix", path); err == nil {
		t.Fatal("took the socket of a live kernel")
	}
	stale.SetUnlinkOnClose(false)
	stale.Close()
	e := must(ListenEcho("unix", path))
	if mode := must(os.Stat(path)).Mode().Perm(); mode&0o077 != 0 {
		t.Errorf("the socket's mode is %v", mode)
	}
	e.Close()
	if _, err := os.Stat(path); err == nil {
		t.Error("the socket outlived its listener")
	}
}
