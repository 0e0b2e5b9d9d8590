package main

import (
	"context"
	"flag"
	"log"
	"os"
	"os/signal"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/hasse-nt/hasse/internal/bundle"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
	"github.com/hasse-nt/hasse/kernel/internal/gonbpipe"
	"github.com/hasse-nt/hasse/kernel/internal/server"
	"github.com/hasse-nt/hasse/kernel/internal/session"
	"github.com/hasse-nt/hasse/kernel/internal/setup"
	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

func init() {
	register(command{
		name:          "kernel",
		args:          "[--sources DIR] CONNECTION_FILE",
		summary:       "be the kernel (Jupyter runs this)",
		run:           serveKernel,
		ownsInterrupt: true,
	})
}

func serveKernel(ctx context.Context, args []string) error {
	interrupts := make(chan os.Signal, 2)
	signal.Notify(interrupts, os.Interrupt)
	outliveReader() // A front end that has gone takes our standard error with it, and we still have files to remove.

	flags := flag.NewFlagSet("kernel", flag.ContinueOnError)
	sources := flags.String("sources", "", "build cells against the checkout in `DIR`, and not the library that this command carries")
	// Front ends add arguments of their own after the file, as "jupyter run" does.
	if len(args) > 0 && !strings.HasPrefix(args[0], "-") {
		args = args[:1]
	}
	operands, err := parseFlags(flags, args)
	if err != nil {
		return err
	} else if len(operands) == 0 {
		return usageError("the connection file is missing")
	}
	connection, err := wire.ReadConnection(operands[0])
	if err != nil {
		return err
	}
	ctx = whileLauncherLives(ctx)
	logger := log.New(os.Stderr, "hasse: ", 0)

	env, _ := setup.Survey(ctx, *sources) // The first cell reports a failure.
	if env != nil && env.Outdated() && *sources == "" {
		logger.Printf("could not rebuild the kernel for %s, and goes on as it is: %v", env.GoVersion, becomeRebuilt(ctx, env, operands[0]))
	}
	e := server.Deferred(func(ctx context.Context) (engine.Engine, error) { return startSession(ctx, env, *sources) })
	s, err := server.Listen(server.Config{Connection: connection, Engine: e, Version: bundle.Version, GoVersion: env.Language(), Log: logger})
	if err != nil {
		e.Close()
		return err
	}
	go func() {
		for range interrupts {
			s.Interrupt()
		}
	}()
	return s.Serve(ctx)
}

// becomeRebuilt replaces this process by a kernel that the present Go has built. It returns only on failure.
func becomeRebuilt(ctx context.Context, env *setup.Environment, connectionFile string) error {
	binary, err := env.Rebuilt(ctx)
	if err != nil {
		return err
	}
	return syscall.Exec(binary, []string{binary, "kernel", "--sources", env.Go.Dir, connectionFile}, os.Environ())
}

// startSession surveys again if env is nil, since the user may have mended the fault.
func startSession(ctx context.Context, env *setup.Environment, sources string) (_ engine.Engine, err error) {
	if env == nil {
		if env, err = setup.Survey(ctx, sources); err != nil {
			return nil, err
		}
	}
	if err := env.SeedModules(ctx); err != nil {
		return nil, err
	}
	openPipe := func(dir string) (session.Side, error) { return gonbpipe.Open(dir) }
	return session.New(session.Config{Sources: env.Go.Dir, CacheDir: env.CacheDir, OpenSide: openPipe})
}

// whileLauncherLives ends the context when the front end that started us dies
// without a shutdown. Jupyter names it, unless the kernel is meant to outlive it.
func whileLauncherLives(ctx context.Context) context.Context {
	launcher, err := strconv.Atoi(os.Getenv("JPY_PARENT_PID"))
	if err != nil || launcher <= 1 {
		return ctx
	}
	// A dead parent can linger as a zombie, but its children are adopted at once.
	parent := os.Getppid() == launcher
	alive := func() bool {
		if parent {
			return os.Getppid() == launcher
		}
		return syscall.Kill(launcher, 0) != syscall.ESRCH
	}
	if !alive() { // It is in another container or on another machine.
		return ctx
	}
	ctx, cancel := context.WithCancel(ctx)
	go func() {
		defer cancel()
		for alive() {
			time.Sleep(500 * time.Millisecond)
		}
	}()
	return ctx
}
