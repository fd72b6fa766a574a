package experiment

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"paretoscope/engine"
	"paretoscope/engine/front"
	"paretoscope/engine/generate"
	"paretoscope/engine/run"
)

// Run carries out the plan, and records each run in the file runs.jsonl in dir.
// It does not repeat a run that is already there, and shows its progress on
// status. When it stops early, the report covers the runs so far; it is nil
// only if that file cannot be read.
func (p *Plan) Run(ctx context.Context, dir string, status io.Writer) (*Report, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	log, err := openJournal(filepath.Join(dir, "runs.jsonl"))
	if err != nil {
		return nil, err
	}
	err = errors.Join(p.complete(ctx, log, newProgress(status)), log.file.Close())
	return p.report(log.records), err
}

func (p *Plan) complete(ctx context.Context, log *journal, progress *progress) error {
	defer progress.erase()
	trials := p.trials()
	total := len(trials)
	trials = slices.DeleteFunc(trials, func(t trial) bool {
		_, done := log.records[t]
		return done
	})
	var current instance
	for i, t := range trials {
		progress.show(total-len(trials)+i+1, total, t)
		if current.class != t.Class || current.number != t.Instance {
			current = instance{plan: p, class: t.Class, number: t.Instance}
		}
		r, err := current.measure(ctx, t)
		if err == nil {
			err = log.add(r)
		}
		if err != nil {
			return fmt.Errorf("%v: %w", t, err)
		}
	}
	return nil
}

// An instance keeps its whole front, once a run has found it.
type instance struct {
	plan   *Plan
	class  string
	number int
	whole  [][]float64
}

func (in *instance) measure(ctx context.Context, t trial) (record, error) {
	result, err := in.solve(ctx, t.Series)
	if err != nil {
		return record{}, err
	}
	r := record{trial: t, Status: result.Status, Points: len(result.Points), Solves: result.Stats.Solves, Seconds: result.Stats.Seconds}
	if t.Cardinality == 0 {
		return r, nil
	}
	if in.whole == nil {
		if _, err := in.solve(ctx, Series{Method: run.MethodAuto}); err != nil {
			return record{}, err
		}
	}
	chosen := values(result)
	r.Coverage = new(front.Coverage(chosen, in.whole))
	if len(chosen) > 1 {
		r.Uniformity = new(front.Uniformity(chosen))
	}
	return r, nil
}

func (in *instance) solve(ctx context.Context, s Series) (*run.Result, error) {
	m, err := generate.Instance(in.class, in.number)
	if err != nil {
		return nil, err
	}
	result, err := engine.Solve(ctx, m, in.plan.options(s), nil)
	switch {
	case err != nil:
		return nil, err
	case result.Status == run.Stopped:
		return nil, ctx.Err()
	case !result.Status.Succeeded():
		return nil, fmt.Errorf("the run ended as %s: %s", result.Status, result.Message)
	case result.Status == run.Complete:
		in.whole = values(result)
	}
	return result, nil
}

// values lists a result's points. The instances maximise every objective.
func values(result *run.Result) [][]float64 {
	all := make([][]float64, len(result.Points))
	for i, p := range result.Points {
		all[i] = p.Objectives
	}
	return all
}
