package runner

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
	"github.com/hasse-nt/hasse/kernel/internal/server"
	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

// TestMain makes the test binary a kernel, which is what a run starts by default.
func TestMain(m *testing.M) {
	if len(os.Args) != 3 || os.Args[1] != "kernel" {
		os.Exit(m.Run())
	}
	connection, err := wire.ReadConnection(os.Args[2])
	if err != nil {
		log.Fatal(err)
	}
	s, err := server.Listen(server.Config{Connection: connection, Engine: toy{stop: make(chan struct{}, 1)}, Log: log.Default()})
	if err == nil {
		err = s.Serve(context.Background())
	}
	if err != nil {
		log.Fatal(err)
	}
}

// toy runs cells with one order a line, and prints any other line. It needs no
// compiler, and so the tests of the runner are quick.
type toy struct {
	engine.Engine
	stop chan struct{}
}

func (toy) Close() error { return nil }

func (t toy) Interrupt() {
	select {
	case t.stop <- struct{}{}:
	default:
	}
}

func (t toy) Execute(ctx context.Context, cell engine.Cell, out engine.Output) *engine.Failure {
	for line := range strings.SplitSeq(cell.Code, "\n") {
		order, text, _ := strings.Cut(line, " ")
		display := host.Display{Data: host.Bundle{"text/plain": text}, ID: "only"}
		switch order {
		case "value":
			out.Result(host.Display{Data: display.Data})
		case "show":
			out.Display(display)
		case "update":
			display.Update = true
			out.Display(display)
		case "bar":
			out.Progress(display.Data)
		case "read":
			data, _ := os.ReadFile(text)
			out.Stream("stdout", string(data))
		case "warn":
			data, _ := os.ReadFile(text)
			out.Stream("stderr", string(data))
		case "pid":
			out.Stream("stdout", fmt.Sprint(os.Getpid()))
		case "remove":
			os.Remove(text)
		case "fail":
			return &engine.Failure{Name: "Error", Message: text, Traceback: []string{"\x1b[31m" + text + "\x1b[0m"}}
		case "hang":
			select {
			case <-t.stop:
			case <-ctx.Done():
			}
		case "die":
			os.Exit(3)
		default:
			out.Stream("stdout", line+"\n")
		}
	}
	return nil
}
