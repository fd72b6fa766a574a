// Package plan checks a run's options against its model, and chooses the method.
package plan

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"

	"paretoscope/engine/internal/program"
	"paretoscope/engine/internal/solver/highs"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
)

// A Plan is a run's options, checked against its model.
type Plan struct {
	Options run.Options
	Threads int

	Primary int
	// Constrained lists the other objectives in order: the outermost loop first.
	Constrained []int

	// Request names the option that asks for less than the whole front, if one
	// does, and Amounts holds its numbers by objective, in the user's scale.
	Request string
	Amounts []float64

	// Turns is Options.Priority.
	Turns []Turn

	// Nadir is empty where the method may choose. Given holds the user's own
	// pessimistic bounds by objective, or is nil.
	Nadir run.Nadir
	Given []float64
}

const (
	maxThreads = 256
	maxPoints  = 100_000
)

// New reports the first fault of a model or its options.
func New(m *model.Model, options run.Options) (*Plan, error) {
	if m == nil {
		return nil, errors.New("there is no model")
	}
	if err := m.Validate(); err != nil {
		return nil, err
	}
	p := &Plan{Options: options, Threads: cmp.Or(options.Threads, min(runtime.GOMAXPROCS(0), maxThreads))}
	for _, check := range []func(*model.Model) error{p.checkSettings, p.choosePrimary, p.readRequest, p.readPriority, p.checkWish, p.readNadir, p.checkRanges} {
		if err := check(m); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func (p *Plan) checkSettings(*model.Model) error {
	o := p.Options
	switch {
	case o.Solver != "" && o.Solver != run.SolverAuto && o.Solver != run.SolverHiGHS:
		return fmt.Errorf("solver: there is no solver %.40q; use auto or highs", o.Solver)
	case o.Threads < 0 || o.Threads > maxThreads:
		return fmt.Errorf("threads: expected 1 to %d, found %d", maxThreads, o.Threads)
	case o.TimeLimit < 0:
		return errors.New("time limit: it cannot be negative")
	case o.Points < 0 || o.Points > maxPoints:
		return fmt.Errorf("points: expected 1 to %d, found %d", maxPoints, o.Points)
	case o.Favor != "" && o.Favor != run.FavorBalance && o.Favor != run.FavorCoverage:
		return fmt.Errorf("favor: expected balance or coverage, found %.40q", o.Favor)
	case o.Favor != "" && o.Points == 0:
		return errors.New("favor: it says how to choose a number of points, so give points too")
	case !(o.Gap >= 0 && o.Gap < 1):
		return fmt.Errorf("gap: expected a share between 0 and 100%%, such as 1%% or 0.01, found %v", o.Gap)
	case o.MaxMemory < 0:
		return errors.New("max memory: it cannot be negative")
	}
	return nil
}

func objectiveNamed(m *model.Model, option, name string) (int, error) {
	names := make([]string, len(m.Objectives))
	for k, o := range m.Objectives {
		if o.Name == name {
			return k, nil
		}
		names[k] = o.Name
	}
	return 0, fmt.Errorf("%s: there is no objective %.80q; the model has %s", option, name, strings.Join(names, ", "))
}

func (p *Plan) choosePrimary(m *model.Model) (err error) {
	if p.Options.Primary != "" {
		p.Primary, err = objectiveNamed(m, "primary", p.Options.Primary)
	}
	for k := range m.Objectives {
		if k != p.Primary {
			p.Constrained = append(p.Constrained, k)
		}
	}
	return err
}

func (p *Plan) readRequest(m *model.Model) error {
	o := p.Options
	for _, option := range []struct {
		name string
		set  bool
	}{{"points", o.Points > 0}, {"priority", strings.TrimSpace(o.Priority) != ""}, {"wish", len(o.Wish) > 0}, {"gap", o.Gap > 0}} {
		if option.set && p.Request != "" {
			return differ(p.Request, option.name)
		} else if option.set {
			p.Request = option.name
		}
	}
	return p.readAmounts(m)
}

func differ(a, b string) error {
	return fmt.Errorf("%s and %s ask for different representations; give one of them", a, b)
}

func (p *Plan) readAmounts(m *model.Model) error {
	for _, option := range []struct {
		name    string
		numbers run.Numbers
	}{{"coverage", p.Options.Coverage}, {"uniformity", p.Options.Uniformity}, {"cardinality", p.Options.Cardinality}} {
		name, numbers := option.name, option.numbers
		switch {
		case len(numbers) == 0:
			continue
		case p.Request != "":
			return differ(p.Request, name)
		case len(numbers) != 1 && len(numbers) != len(p.Constrained):
			return fmt.Errorf("%s: expected one number, or one for each objective but the primary (%d), found %d", name, len(p.Constrained), len(numbers))
		}
		p.Request, p.Amounts = name, make([]float64, len(m.Objectives))
		for i, k := range p.Constrained {
			amount := numbers[i%len(numbers)]
			if positive := amount > 0; !positive || math.IsInf(amount, 0) {
				return fmt.Errorf("%s: expected a number above 0, found %g", name, amount)
			}
			if name == "cardinality" && amount != math.Trunc(amount) {
				return fmt.Errorf("cardinality: expected a whole number, found %g", amount)
			}
			p.Amounts[k] = amount
		}
	}
	return nil
}

func (p *Plan) checkWish(m *model.Model) error {
	wish := p.Options.Wish
	if len(wish) > 0 && len(wish) != len(m.Objectives) {
		return fmt.Errorf("wish: expected one number for each objective (%d), found %d", len(m.Objectives), len(wish))
	}
	if slices.ContainsFunc(wish, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }) {
		return errors.New("wish: a value is not a finite number")
	}
	return nil
}

func (p *Plan) readNadir(m *model.Model) error {
	p.Nadir = p.Options.Nadir
	if p.Nadir == "" || p.Nadir == run.NadirWorst || p.Nadir == run.NadirPayoff {
		return nil
	}
	var numbers run.Numbers
	if err := numbers.UnmarshalText([]byte(p.Nadir)); err != nil {
		return fmt.Errorf("nadir: expected worst, payoff or numbers separated by commas, found %.80q", p.Nadir)
	}
	switch len(numbers) {
	case len(m.Objectives):
		p.Given = numbers
	case len(p.Constrained):
		p.Given = slices.Insert(numbers, p.Primary, 0)
	default:
		return fmt.Errorf("nadir: expected one number for each objective (%d), or for each but the primary, found %d", len(m.Objectives), len(numbers))
	}
	return nil
}

func (p *Plan) checkRanges(m *model.Model) error {
	for _, r := range p.Options.Within {
		if _, err := objectiveNamed(m, "within", r.Objective); err != nil {
			return err
		}
		for _, end := range []*float64{r.Min, r.Max} {
			if end != nil && (math.IsNaN(*end) || math.IsInf(*end, 0)) {
				return fmt.Errorf("within: an end of the range of %s is not a finite number", r.Objective)
			}
		}
		if r.Min != nil && r.Max != nil && *r.Min > *r.Max {
			return fmt.Errorf("within: the range of %s runs from %g down to %g; put the smaller number first", r.Objective, *r.Min, *r.Max)
		}
	}
	return nil
}

// Ranges turns Options.Within into the least and greatest value of each objective.
func (p *Plan) Ranges(compiled *program.Program) (floor, ceiling []float64) {
	for k, o := range compiled.Model.Objectives {
		least, greatest := math.Inf(-1), math.Inf(1)
		for _, r := range p.Options.Within {
			worst, best := r.Min, r.Max
			if o.Sense == model.Minimize {
				worst, best = best, worst
			}
			if r.Objective == o.Name && worst != nil {
				least = max(least, compiled.Scales[k].AtLeast(*worst))
			}
			if r.Objective == o.Name && best != nil {
				greatest = min(greatest, compiled.Scales[k].AtMost(*best))
			}
		}
		floor, ceiling = append(floor, least), append(ceiling, greatest)
	}
	return floor, ceiling
}

// Choose returns the index of the method to run. With "auto", it is the first
// that takes the request.
func (p *Plan) Choose(methods []run.Method) (int, error) {
	var all, fitting []string
	for _, m := range methods {
		all = append(all, m.Name)
		if slices.Contains(m.Takes, p.Request) {
			fitting = append(fitting, m.Name)
		}
	}
	name := p.Options.Method
	if name == "" || name == run.MethodAuto {
		name = fitting[0]
	}
	switch i := slices.Index(all, name); {
	case i < 0:
		return 0, fmt.Errorf("method: there is no method %.40q; use auto, %s", name, strings.Join(all, ", "))
	case slices.Contains(fitting, name):
		return i, nil
	case p.Request == "":
		return 0, fmt.Errorf("method: %s needs a value for %s", name, methods[i].Takes[0])
	}
	return 0, fmt.Errorf("method: %s does not take %s; use %s", name, p.Request, strings.Join(fitting, " or "))
}

// WithPrimary returns the plan with objective k and the primary in each other's place.
func (p *Plan) WithPrimary(k int) *Plan {
	q := *p
	q.Primary, q.Constrained = k, slices.Clone(p.Constrained)
	q.Constrained[slices.Index(p.Constrained, k)] = p.Primary
	if p.Amounts != nil {
		q.Amounts = slices.Clone(p.Amounts)
		q.Amounts[p.Primary] = p.Amounts[k]
	}
	return &q
}

// HiGHS returns the user's settings, for a search that keeps a session of its own.
func (p *Plan) HiGHS() highs.Config {
	return highs.Config{Library: p.Options.HiGHSLibrary, Options: p.Options.HiGHSOptions}
}
