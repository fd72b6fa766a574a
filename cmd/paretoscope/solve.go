package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"paretoscope/cmd/paretoscope/internal/report"
	"paretoscope/engine"
	"paretoscope/engine/format"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/memory"
	"paretoscope/web"
)

type solveCommand struct {
	inputFlags `embed:""`

	Points      *int        `group:"Which points" placeholder:"N" help:"Exactly N well-spread points, in place of the whole front."`
	Ends        bool        `group:"Which points" help:"With --points: each objective's best point is among them."`
	Favor       string      `group:"Which points" placeholder:"balance|coverage" help:"With --points: keep them apart and covering (the default), or minimise the coverage error."`
	Normalize   bool        `group:"Which points" help:"Measure distances as shares of each objective's range."`
	Pieces      bool        `group:"Which points" help:"Give a front that has segments or faces exactly, and not as a sample."`
	Gap         run.Share   `group:"Which points" placeholder:"1%" help:"Stop once the solutions are proven to be within this share of the front."`
	Priority    string      `group:"Which points" placeholder:"A:2%,B:10,C" help:"One point: optimise in this order, and let each give up that share or amount afterwards. With file, as a Gurobi or CPLEX file says."`
	Wish        run.Numbers `group:"Which points" placeholder:"V1,V2,…" help:"One point: the one that falls least short of these values."`
	Coverage    run.Numbers `group:"Which points" placeholder:"G" help:"Leave no gap wider than G along an objective (gpba-a). One number, or one per constrained objective."`
	Uniformity  run.Numbers `group:"Which points" placeholder:"D" help:"Step D past each point (gpba-b)."`
	Cardinality run.Numbers `group:"Which points" placeholder:"C" help:"Try C values of each constrained objective (gpba-c)."`
	Within      []run.Range `group:"Which points" sep:"none" placeholder:"RANGE" help:"Only the points in a range, such as 'profit>=100' or 'hours=10..20'. May be repeated."`

	Method      string            `group:"How to search" default:"auto" help:"One of auto, ${methods}."`
	Primary     string            `group:"How to search" placeholder:"NAME" help:"The objective that is optimised; the first by default."`
	Nadir       string            `group:"How to search" placeholder:"worst|payoff|V1,V2,…" help:"The pessimistic bounds that the loops start from."`
	Solver      string            `group:"How to search" default:"auto" help:"auto, or highs for HiGHS alone."`
	HighsOption map[string]string `group:"How to search" mapsep:"none" placeholder:"K=V" help:"Set an option of HiGHS. May be repeated."`
	HighsLib    string            `group:"How to search" placeholder:"FILE" help:"A HiGHS shared library to use in place of the embedded one."`
	Literal     bool              `group:"How to search" help:"Take every digit as written: read no number, such as 0.333333333333, as a simple fraction."`
	Threads     int               `group:"How to search" placeholder:"N" help:"Subproblems solved side by side; one per core by default."`
	TimeLimit   run.Duration      `group:"How to search" placeholder:"30s" help:"Stop after this long, and keep the points found."`
	MaxMemory   *memory.Size      `group:"How to search" placeholder:"4GB" help:"Stop at this much memory, and keep the points found. By default, most of what the system allows."`

	Format   string `group:"Output" enum:"table,csv,json,html" default:"table" help:"table, csv, json, or html for one file that is the whole page and needs no server."`
	Progress string `group:"Output" enum:"auto,json,none" default:"auto" help:"On standard error: auto for a bar on a terminal, json for a line of JSON a few times a second, or none."`
	Result   string `group:"Output" type:"existingfile" placeholder:"FILE" help:"Solve nothing, and write the result that --format json gave for this model in another format."`
	Trace    bool   `group:"Output" help:"List every subproblem too."`
}

func (c *solveCommand) Run(ctx context.Context, std *streams) error {
	options := run.Options{
		Method: c.Method, Coverage: c.Coverage, Uniformity: c.Uniformity, Cardinality: c.Cardinality,
		Favor: c.Favor, Normalize: c.Normalize, Within: c.Within,
		Ends: c.Ends, Pieces: c.Pieces, Gap: c.Gap, Priority: c.Priority, Wish: c.Wish, Literal: c.Literal,
		MaxMemory: limitMemory(c.MaxMemory),
		Primary:   c.Primary, Nadir: run.Nadir(c.Nadir), Solver: c.Solver, Threads: c.Threads, TimeLimit: c.TimeLimit,
		HiGHSLibrary: c.HighsLib, HiGHSOptions: c.HighsOption, Trace: c.Trace,
	}
	if c.Points != nil {
		if options.Points = *c.Points; options.Points < 1 {
			return badInput{fmt.Errorf("points: expected 1 or more, found %d", options.Points)}
		}
	}
	reading, given, err := c.reading(ctx, std)
	if err != nil {
		return err
	}
	options.Data, options.Set = given.Data, given.Set
	result, err := c.solve(ctx, std, reading.Model, options)
	if err != nil {
		return badInput{err}
	}
	err = c.write(std, reading, options, result)
	report.Summary(std.err, result)
	if err == nil && !result.Status.Succeeded() {
		return errReported
	}
	return err
}

func (c *solveCommand) solve(ctx context.Context, std *streams, m *model.Model, options run.Options) (*run.Result, error) {
	if c.Result != "" {
		return savedResult(c.Result, m)
	}
	progress, clearProgress := report.Progress(std.err, c.Progress)
	defer clearProgress()
	if c.Format != "html" || c.Trace {
		return engine.Solve(ctx, m, options, progress)
	}
	var steps []run.Step // for the replay, which needs fewer than a whole trace has
	result, err := engine.Solve(ctx, m, options, func(e run.Entry) {
		if e.Step != nil {
			steps = append(steps, *e.Step)
		}
		if progress != nil {
			progress(e)
		}
	})
	if err == nil {
		result.Trace = steps
	}
	return result, err
}

func savedResult(file string, m *model.Model) (*run.Result, error) {
	data, err := os.ReadFile(file)
	if err != nil {
		return nil, fmt.Errorf("--result: %w", err)
	}
	result := new(run.Result)
	if err := json.Unmarshal(data, result); err != nil {
		return nil, fmt.Errorf("--result: %s is not the JSON of a result: %w", file, err)
	}
	misfit := func(p run.Point) bool { return len(p.Objectives) != len(m.Objectives) }
	if !slices.Equal(result.Objectives, run.ObjectivesOf(m)) || slices.ContainsFunc(slices.Concat(result.Points, result.Candidates), misfit) {
		return nil, fmt.Errorf("--result: %s has other objectives than this model", file)
	}
	return result, nil
}

func (c *solveCommand) write(std *streams, reading *format.Reading, options run.Options, result *run.Result) error {
	switch c.Format {
	case "json":
		return report.JSON(std.out, result)
	case "html":
		return writePage(std.out, reading, options, result)
	case "csv":
		report.Steps(std.err, result)
		rows := *result
		if options.Gap == 0 && !options.Pieces { // programs take each row for a non-dominated point
			rows.Candidates = nil
		}
		return report.CSV(std.out, reading.Model, &rows)
	}
	report.Steps(std.out, result)
	return report.Table(std.out, reading.Model, result)
}

func writePage(w io.Writer, reading *format.Reading, options run.Options, result *run.Result) error {
	record := &run.Record{Result: *result, Model: reading.Text, Options: options, Created: time.Now().UTC()}
	if reading.Text == "" {
		var text strings.Builder
		if err := format.WriteLP(&text, reading.Model); err != nil {
			return err
		}
		record.Model, record.Options.Data, record.Options.Set = text.String(), nil, nil
	}
	return web.WriteStandalone(w, record, "")
}

func methodNames() string {
	var names []string
	for _, m := range engine.Methods() {
		names = append(names, m.Name)
	}
	return strings.Join(names, ", ")
}
