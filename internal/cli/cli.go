// Package cli holds what the two programs share: their flags, their logs and their exit statuses.
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/alecthomas/kong"

	"matroiddb/internal/enumerate"
	"matroiddb/internal/fault"
	"matroiddb/internal/version"
)

// The exit statuses other than 0.
const (
	exitFailure   = 1
	exitWrongCall = 2
)

// longestExit ends an interrupted program that is stuck, as in writing to a pipe that nobody reads. It is longer than
// the server's own time to shut down.
const longestExit = 15 * time.Second

// Run parses the command line into the grammar, runs the chosen command, and returns the exit status. A command's
// Run method may take a context, which the first interrupt ends; a second one ends the process.
func Run[Grammar any](name, description string, grammar *Grammar, options ...kong.Option) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, func() {
		stop()
		time.AfterFunc(longestExit, func() { os.Exit(exitFailure) })
	})

	parser := kong.Must(grammar, append(options,
		kong.Name(name), kong.Description(description), kong.BindTo(ctx, (*context.Context)(nil)),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.Vars{"version": "matroiddb " + version.String(), "cores": fmt.Sprint(runtime.GOMAXPROCS(0))})...)
	command, err := parser.Parse(os.Args[1:])
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\nSee %s --help.\n", name, err, name)
		return exitWrongCall
	}
	switch err = command.Run(); {
	case err == nil:
		return 0
	case ctx.Err() != nil && errors.Is(err, context.Canceled):
		err = errors.New("interrupted")
	}
	fmt.Fprintf(os.Stderr, "%s: %v\n", name, err)
	if fault.CodeOf(err) == fault.BadParameter {
		return exitWrongCall
	}
	return exitFailure
}

// Workers is the flag for the number of cores to use.
type Workers struct {
	Workers int `default:"${cores}" placeholder:"N" help:"How many cores to use (default: all ${cores})."`
}

// AfterApply is kong's hook for checking flags.
func (w Workers) AfterApply() error {
	if w.Workers < 1 || w.Workers > enumerate.MaxWorkers {
		return fmt.Errorf("--workers takes a number from 1 to %d, and not %d", enumerate.MaxWorkers, w.Workers)
	}
	return nil
}
