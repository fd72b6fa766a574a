// Paretoscope finds and shows the trade-offs of integer programs with several
// objectives.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/alecthomas/kong"

	"paretoscope/internal/memory"
)

// commands lists the subcommands. Each has a file of its own, with a method
// Run(ctx context.Context, std *streams) error.
type commands struct {
	Solve         solveCommand         `cmd:"" help:"Find the Pareto front of a model."`
	Convert       convertCommand       `cmd:"" help:"Write a model or a table as LP, MPS or MathOptFormat."`
	Generate      generateCommand      `cmd:"" help:"Write one of the paper's instances, or a random model."`
	Bench         benchCommand         `cmd:"" help:"Repeat the paper's experiments, and compare the results with its tables."`
	Serve         serveCommand         `cmd:"" help:"Serve the page and the API."`
	Worker        workerCommand        `cmd:"" help:"Solve the runs that servers queue in PostgreSQL."`
	Backup        backupCommand        `cmd:"" help:"Copy every stored run to one file."`
	Version       versionCommand       `cmd:"" help:"Print the version."`
	SolverProcess solverProcessCommand `cmd:"" hidden:""`
}

// streams are the process's standard files, or a test's.
type streams struct {
	in       io.Reader
	out, err io.Writer
}

// The exit statuses.
const (
	exitOK       = 0
	exitFailure  = 1
	exitBadInput = 2
)

// A badInput error is the fault of a file or a flag.
type badInput struct{ error }

func (e badInput) Unwrap() error { return e.error }

// errReported ends a command that has already said why it failed.
var errReported = errors.New("reported")

func main() {
	memory.CollectSmallHeapsLessOften()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	os.Exit(execute(ctx, os.Args[1:], &streams{in: os.Stdin, out: os.Stdout, err: os.Stderr}))
}

// execute runs a command line and returns its exit status.
func execute(ctx context.Context, args []string, std *streams) int {
	if len(args) == 0 {
		args = []string{"--help"}
	}
	helped := false
	parser := kong.Must(&commands{},
		kong.Name("paretoscope"),
		kong.Description("Find and show the trade-offs of integer programs with several objectives."),
		kong.Writers(std.out, std.err),
		kong.Exit(func(int) { helped = true }),
		kong.WithHyphenPrefixedParameters(true), // --nadir -28,-28,-48
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.BindTo(ctx, (*context.Context)(nil)),
		kong.Bind(std),
		kong.Vars{"methods": methodNames()},
	)
	command, err := parser.Parse(args)
	if helped {
		return exitOK
	}
	if err != nil {
		err = badInput{fmt.Errorf("%w; see paretoscope --help", err)}
	} else {
		err = command.Run()
	}
	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, errReported):
		return exitFailure
	}
	fmt.Fprintln(std.err, "paretoscope:", err)
	if errors.As(err, &badInput{}) {
		return exitBadInput
	}
	return exitFailure
}
