package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"paretoscope/cmd/paretoscope/internal/experiment"
)

type benchCommand struct {
	Preset      string   `group:"What to run" placeholder:"quick" help:"quick (under a minute), fronts (every class), representations, or paper (every row of its tables)."`
	Class       []string `group:"What to run" placeholder:"CLASS" help:"In place of a preset: these classes; all by default. See generate --list."`
	Method      []string `group:"What to run" placeholder:"METHOD" help:"These methods; auto by default, or the three GPBA methods with --cardinality."`
	Cardinality []int    `group:"What to run" placeholder:"C" help:"Representations with these cardinalities. 0 stands for the whole front."`
	Instances   int      `group:"What to run" default:"30" help:"Only the first so many instances of each class."`

	Solver   string `group:"How to solve" default:"auto" help:"auto, or highs for HiGHS alone."`
	HighsLib string `group:"How to solve" placeholder:"FILE" help:"A HiGHS shared library to use in place of the embedded one."`
	Threads  int    `group:"How to solve" placeholder:"N" help:"Subproblems solved side by side; one per core by default."`

	Out     string `group:"Output" default:"paretoscope-bench" placeholder:"DIR" help:"The folder for report.md, report.csv and runs.jsonl; ${default} by default. Runs that it holds are not repeated."`
	NoTimes bool   `group:"Output" help:"Leave the seconds out of the report."`
}

func (c *benchCommand) Run(ctx context.Context, std *streams) error {
	series, err := c.series()
	if err != nil {
		return badInput{err}
	}
	plan := &experiment.Plan{Series: series, Instances: c.Instances, Solver: c.Solver, Threads: c.Threads, HiGHSLibrary: c.HighsLib}
	if err := plan.Check(); err != nil {
		return badInput{err}
	}
	report, err := plan.Run(ctx, c.Out, std.err)
	if report == nil {
		return err
	}
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted; the same command goes on from here")
	}
	report.HideTimes = c.NoTimes
	if saveErr := report.Save(c.Out); saveErr != nil {
		return errors.Join(err, saveErr)
	}
	fmt.Fprint(std.out, report.Markdown())
	fmt.Fprintf(std.err, "The tables are in report.md and report.csv, in %s.\n", c.Out)
	return err
}

func (c *benchCommand) series() ([]experiment.Series, error) {
	switch {
	case len(c.Class)+len(c.Method)+len(c.Cardinality) == 0:
		return experiment.Preset(cmp.Or(c.Preset, "quick"))
	case c.Preset != "":
		return nil, errors.New("a preset chooses its own classes and methods; give --preset, or --class, --method and --cardinality")
	}
	return experiment.Cross(c.Class, c.Method, c.Cardinality), nil
}
