package builder

import (
	"math"
	"slices"
	"strings"

	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// maxOffered is how many rows, and how many variables, a Question lists.
const maxOffered = 2000

// addNamedObjectives makes objectives of the rows and variables that the
// options name, and asks for some if the model then has too few.
func (b *Builder) addNamedObjectives() error {
	b.nameObjectives()
	if len(b.Objectives) == 1 && IsPlaceholder(b.Objectives[0]) {
		b.Objectives = nil // a feasibility problem
	}
	for _, wanted := range b.Options.Objectives {
		if err := b.addNamed(wanted); err != nil {
			return err
		}
	}
	if n := len(b.Objectives); n < model.MinObjectives {
		return b.askForObjectives(source.Errorf("the model has %s, and a trade-off needs at least two", []string{"no objective", "one objective"}[n]))
	}
	return nil
}

func (b *Builder) addNamed(wanted source.Objective) error {
	if o := b.ObjectiveNamed(wanted.Name); o != nil {
		o.Sense = wanted.Sense
		return nil
	}
	o := model.Objective{Name: wanted.Name, Sense: wanted.Sense}
	free := slices.IndexFunc(b.FreeRows, func(r model.Objective) bool { return r.Name == o.Name })
	row := b.rowNamed(o.Name)
	j, isVariable := b.Index[o.Name]
	switch {
	case free >= 0:
		o.Terms, o.Constant = b.FreeRows[free].Terms, b.FreeRows[free].Constant
	case isVariable && (row == nil || row.Lower == row.Upper):
		o.Terms = []model.Term{{Variable: j, Coefficient: 1}}
	case row == nil:
		return b.askForObjectives(source.Errorf("the model has no row or variable named %s", source.Show(o.Name)))
	case row.Lower == row.Upper:
		return b.askForObjectives(source.Errorf("the row %s is an equation, so its value never changes; name the variable that it defines", source.Show(o.Name)))
	default:
		o.Terms = slices.Clone(row.Terms)
		before, after := Comparison(row.Lower, row.Upper, -inf)
		b.Notef(source.Nowhere, "the row %s is now an objective to %s; it is still a constraint too (%s)",
			source.Show(o.Name), SenseVerb(o.Sense), strings.TrimSpace(before+" "+o.Name+" "+after))
	}
	return b.AddObjective(source.Nowhere, o)
}

// rowNamed finds a constraint by its name in the file, or in the Pyomo model behind the file.
func (b *Builder) rowNamed(name string) *model.Constraint {
	i := slices.IndexFunc(b.Constraints, func(c model.Constraint) bool { return c.Name == name })
	if i < 0 {
		i = slices.IndexFunc(b.Constraints, func(c model.Constraint) bool { return pyomoName(c.Name) == name })
	}
	if i < 0 || name == "" {
		return nil
	}
	return &b.Constraints[i]
}

// pyomoName undoes Pyomo's wrapping of a row's name: c_u_emissions_ is emissions.
func pyomoName(name string) string {
	for _, prefix := range []string{"c_u_", "c_l_", "c_e_", "r_u_", "r_l_"} {
		if inner, ok := strings.CutPrefix(name, prefix); ok && len(inner) > 1 && strings.HasSuffix(inner, "_") {
			return strings.TrimSuffix(inner, "_")
		}
	}
	return name
}

func (b *Builder) askForObjectives(err *source.Error) error {
	q := &source.Question{Topic: source.AskObjectives}
	offered := map[string]bool{"": true}
	offer := func(list *[]string, name string) {
		if len(*list) < maxOffered && !offered[name] {
			*list, offered[name] = append(*list, name), true
		}
	}
	for _, o := range b.Objectives {
		q.Objectives, offered[o.Name] = append(q.Objectives, source.Objective{Name: o.Name, Sense: o.Sense}), true
	}
	for _, r := range b.FreeRows {
		offer(&q.Rows, r.Name)
	}
	for _, c := range b.Constraints {
		if c.Lower != c.Upper {
			offer(&q.Rows, pyomoName(c.Name))
		}
	}
	// A for that holds a total is mostly continuous, so those come first.
	for _, integer := range []bool{false, true} {
		for _, v := range b.Variables {
			if v.Integer == integer && v.Lower != v.Upper && !v.Auxiliary {
				offer(&q.Variables, v.Name)
			}
		}
	}
	err.Question = q
	return err
}

// Opposite returns the other sense.
func Opposite(s model.Sense) model.Sense {
	if s == model.Maximize {
		return model.Minimize
	}
	return model.Maximize
}

// SenseVerb returns "maximize" or "minimize".
func SenseVerb(s model.Sense) string { return string(s) + "imize" }

// NoteReversed owns up to the sense that a negative weight gave to o.
func (b *Builder) NoteReversed(at int, o model.Objective) {
	b.Notef(at, "%s has a negative weight, so it is %s", source.Show(o.Name), SenseVerb(o.Sense)+"d")
}

// IsPlaceholder reports whether o is the 0 that stands in for an objective.
func IsPlaceholder(o model.Objective) bool { return len(o.Terms) == 0 && o.Constant == 0 }

// Priority makes one of the four numbers that Gurobi and CPLEX give an objective.
// A negative weight is for the caller to turn into the opposite sense.
func (b *Builder) Priority(at int, level, weight, absolute, relative float64) (*model.Priority, error) {
	if level != math.Trunc(level) || math.Abs(level) > math.MaxInt32 {
		return nil, b.Errorf(at, "an objective's priority must be a whole number, and this is %s", numeral.Format(level))
	}
	if math.IsInf(weight, 0) {
		return nil, b.Errorf(at, "an objective's weight cannot be infinite")
	}
	tolerance := func(x float64) float64 { return min(max(x, 0), numeral.SolverInfinity) }
	return &model.Priority{Level: int(level), Weight: math.Abs(weight), Absolute: tolerance(absolute), Relative: tolerance(relative)}, nil
}
