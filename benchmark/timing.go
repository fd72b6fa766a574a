package main

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"paretoscope/engine"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// A timing is one run and how long it takes.
type timing struct {
	*run.Result
	seconds float64
}

// A short run is repeated, this often at most and until this much time has
// gone, and the median counts.
const (
	repeats     = 21
	repeatedFor = time.Second
)

func measure(m *model.Model, options run.Options) (timing, error) {
	var t timing
	var seconds []float64
	for first := time.Now(); len(seconds) < repeats && time.Since(first) < repeatedFor; {
		runtime.GC()
		began := time.Now()
		var err error
		if t.Result, err = engine.Solve(context.Background(), m, options, nil); err != nil {
			return t, err
		}
		seconds = append(seconds, time.Since(began).Seconds())
		if !t.Status.Succeeded() && t.Status != run.Stopped {
			return t, fmt.Errorf("%s: %s", t.Status, t.Message)
		}
	}
	slices.Sort(seconds)
	t.seconds = seconds[len(seconds)/2]
	return t, nil
}

// measureAll times a model under several options. Those that finish must agree
// on the front.
func measureAll(name string, m *model.Model, all ...run.Options) ([]timing, error) {
	timings := make([]timing, len(all))
	for i, options := range all {
		var err error
		if timings[i], err = measure(m, options); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if timings[i].Status == run.Complete && !sameFront(timings[i].front(), timings[0].front()) {
			return nil, fmt.Errorf("%s: the fronts of %+v and %+v differ", name, all[0], options)
		}
	}
	return timings, nil
}

// A machine's speed drifts by more than two close timings may differ. So they take turns, this often at most.
const pairs = 7

// medianPair returns the timings of the turn with the median ratio. It begins no further two turns after a time.
func medianPair(name string, m *model.Model, pairsFor time.Duration, a, b run.Options) ([]timing, error) {
	var turns [][]timing
	for first := time.Now(); len(turns)%2 == 0 || len(turns) < pairs && time.Since(first) < pairsFor; {
		turn, err := measureAll(name, m, a, b)
		if err != nil {
			return nil, err
		}
		turns = append(turns, turn)
	}
	slices.SortFunc(turns, func(s, t []timing) int { return cmp.Compare(s[0].seconds/s[1].seconds, t[0].seconds/t[1].seconds) })
	return turns[len(turns)/2], nil
}

// front returns the points with every objective maximised.
func (t timing) front() (points [][]float64) {
	for _, p := range t.Points {
		z := slices.Clone(p.Objectives)
		for k, o := range t.Objectives {
			z[k] *= o.Sense.Sign()
		}
		points = append(points, z)
	}
	return points
}

func sameFront(a, b [][]float64) bool {
	slices.SortFunc(a, slices.Compare)
	slices.SortFunc(b, slices.Compare)
	return slices.EqualFunc(a, b, slices.Equal)
}

func measureInstance(name string, all ...run.Options) (*model.Model, []timing, error) {
	m, err := load(instanceFile(name))
	if err != nil {
		return nil, nil, err
	}
	timings, err := measureAll(name, m, all...)
	return m, timings, err
}
