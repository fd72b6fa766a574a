package plan

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// A Turn is one level of Options.Priority: a weighted sum of objectives, and what
// it may give up afterwards, which is the larger of a share of its best value and an amount.
type Turn struct {
	// Weights is by objective, in the user's scale. Each is positive or 0.
	Weights       []float64
	Share, Amount float64
}

// Only returns the turn's one objective, or -1 if it blends several.
func (t Turn) Only() int {
	counts := func(w float64) bool { return w != 0 }
	if k := slices.IndexFunc(t.Weights, counts); !slices.ContainsFunc(t.Weights[k+1:], counts) {
		return k
	}
	return -1
}

// fromFile is the value of Options.Priority that takes the model's own.
const fromFile = "file"

func (p *Plan) readPriority(m *model.Model) (err error) {
	text := strings.TrimSpace(p.Options.Priority)
	named := slices.ContainsFunc(m.Objectives, func(o model.Objective) bool { return o.Name == text })
	switch {
	case text == "":
		return nil
	case text == fromFile && !named:
		p.Turns, err = fileTurns(m)
		return err
	}
	var seen []int
	for rest, more := text, true; more; {
		k, after, err := leadingObjective(m, strings.TrimSpace(rest))
		if err != nil {
			return err
		}
		if slices.Contains(seen, k) {
			return fmt.Errorf("priority: %.80q comes twice", m.Objectives[k].Name)
		}
		turn := Turn{Weights: make([]float64, len(m.Objectives))}
		turn.Weights[k] = 1
		var tolerance string
		tolerance, rest, more = strings.Cut(after, ",")
		if tolerance, given := strings.CutPrefix(tolerance, ":"); given {
			if err := turn.allow(tolerance); err != nil {
				return fmt.Errorf("priority: after %.80q, %w", m.Objectives[k].Name, err)
			}
		}
		p.Turns, seen = append(p.Turns, turn), append(seen, k)
	}
	return nil
}

// leadingObjective takes the longest name that opens the text, since a name may
// itself hold a comma or a colon.
func leadingObjective(m *model.Model, text string) (k int, rest string, err error) {
	k = -1
	for i, o := range m.Objectives {
		after, opens := strings.CutPrefix(text, o.Name)
		after = strings.TrimSpace(after)
		if opens && (after == "" || after[0] == ',' || after[0] == ':') && (k < 0 || len(o.Name) > len(m.Objectives[k].Name)) {
			k, rest = i, after
		}
	}
	if k < 0 {
		name, _, _ := strings.Cut(strings.ReplaceAll(text, ":", ","), ",")
		_, err = objectiveNamed(m, "priority", strings.TrimSpace(name))
	}
	return k, rest, err
}

func (t *Turn) allow(text string) error {
	var value run.Share
	if err := value.UnmarshalText([]byte(text)); err != nil || value < 0 {
		return fmt.Errorf("expected what it may give up, such as 2%% or 10, found %.40q", text)
	}
	if strings.Contains(text, "%") {
		t.Share = float64(value)
	} else {
		t.Amount = float64(value)
	}
	return nil
}

// fileTurns blends the objectives of each level, and takes the largest of their tolerances.
func fileTurns(m *model.Model) ([]Turn, error) {
	if !slices.ContainsFunc(m.Objectives, func(o model.Objective) bool { return o.Priority != nil }) {
		return nil, errors.New("priority: the file gives its objectives no priorities; list them in order, as in cost:2%,time")
	}
	levels := map[int]*Turn{}
	for k, o := range m.Objectives {
		given := cmp.Or(o.Priority, &model.Priority{Weight: 1})
		if sum := given.Weight + given.Absolute + given.Relative; min(given.Weight, given.Absolute, given.Relative) < 0 || math.IsNaN(sum) || math.IsInf(sum, 0) {
			return nil, fmt.Errorf("priority: the weight and tolerances of %.80q must be finite, and not negative", o.Name)
		}
		if given.Weight == 0 {
			continue
		}
		if levels[given.Level] == nil {
			levels[given.Level] = &Turn{Weights: make([]float64, len(m.Objectives))}
		}
		turn := levels[given.Level]
		turn.Weights[k], turn.Share, turn.Amount = given.Weight, max(turn.Share, given.Relative), max(turn.Amount, given.Absolute)
	}
	var turns []Turn
	for _, level := range slices.Backward(slices.Sorted(maps.Keys(levels))) {
		turns = append(turns, *levels[level])
	}
	return turns, nil
}
