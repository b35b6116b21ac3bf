// Package kernel runs the dqrepl language as a Jupyter kernel, and registers it with Jupyter.
package kernel

import (
	"context"
	"log"
	"os"
	"os/signal"
	"strconv"
	"syscall"
	"time"

	"github.com/dqrepl/dqrepl/kernel/internal/server"
	"github.com/dqrepl/dqrepl/kernel/internal/wire"
	"github.com/dqrepl/dqrepl/lang"
)

// Serve answers Jupyter's clients on the addresses that the connection file
// names, in one session with the given options, and reports version as its own.
// It returns nil when a client asks it to shut down, when ctx ends, or when the
// Jupyter that started the process has died.
//
// While it runs, an interrupt signal stops the current cell instead of the
// process. Messages that it drops are logged to standard error.
func Serve(ctx context.Context, connectionFile string, options lang.Options, version string) error {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	defer signal.Stop(signals)

	// Writing to a log that nobody reads any more must not end the kernel.
	brokenPipe := make(chan os.Signal, 1)
	signal.Notify(brokenPipe, syscall.SIGPIPE)
	defer signal.Stop(brokenPipe)

	connection, err := wire.ReadConnection(connectionFile)
	if err != nil {
		return err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	go watchParent(ctx, stop)
	return server.Run(ctx, server.Config{
		Connection: connection,
		Options:    options,
		Version:    version,
		Interrupts: signals,
		Log:        log.New(os.Stderr, "dqrepl kernel: ", log.LstdFlags|log.Lmsgprefix),
	})
}

// watchParent calls stop when the Jupyter that started this process is gone. A
// kernel started by hand, or as an independent one, has no JPY_PARENT_PID.
func watchParent(ctx context.Context, stop func()) {
	parent := os.Getppid()
	if os.Getenv("JPY_PARENT_PID") != strconv.Itoa(parent) {
		return
	}
	for os.Getppid() == parent {
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Second):
		}
	}
	stop()
}
