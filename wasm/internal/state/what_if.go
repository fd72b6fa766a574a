package state

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"paretoscope/engine/format"
	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/server/api"
)

// A what-if is a run of a changed model. The change is made in the model's text,
// or in Options.Set, so the new run is whole in itself: it can be shared, copied
// and solved on the command line like any other.

var errUnread = errors.New("the page has not read this run's model")

// Linked returns the request for a run of another text, with this run as its parent.
func (r *Run) Linked(text string) api.NewRun {
	return api.NewRun{Model: text, Options: r.Options, Parent: r.ID}
}

// WithLimits returns the request for a run with some limits changed. Typed holds
// their new values by Limit.Key.
func (r *Run) WithLimits(typed map[string]string) (api.NewRun, error) {
	if r.editable() == nil {
		return api.NewRun{}, errUnread
	}
	request, changed := r.Linked(r.editable().Text), false
	limits := slices.DeleteFunc(slices.Clone(r.Limits()), func(l Limit) bool { _, ok := typed[l.Key]; return !ok || !l.Listed() })
	// The last place comes first, since a change moves what follows it.
	slices.SortFunc(limits, func(a, b Limit) int { return cmp.Or(b.place.Line-a.place.Line, b.place.Column-a.place.Column) })
	for _, l := range limits {
		value, err := l.read(typed[l.Key])
		if err != nil {
			return request, err
		}
		if value == l.Value {
			continue
		}
		if changed = true; l.Parameter == "" {
			request.Model, _ = l.place.Replace(request.Model, value) // the place is of this text
			continue
		}
		set := run.Parameters{}
		maps.Copy(set, request.Options.Set)
		set[l.Parameter], request.Options.Set = value, set
	}
	if !changed {
		return request, errors.New("change a value first")
	}
	return request, nil
}

// read spells a typed value as a model does. A parameter that is no number takes any text.
func (l Limit) read(typed string) (string, error) {
	if x := ParseNumber(typed, math.NaN()); !math.IsNaN(x) {
		return Spell([]float64{x}), nil
	}
	if typed = strings.TrimSpace(typed); !isNumber(l.Value) && typed != "" {
		return typed, nil
	}
	return "", fmt.Errorf("expected a number for %s, found %.40q", l.Name, typed)
}

// forcing returns the value that a constraint holds a variable at, if Force wrote it.
func forcing(m *model.Model, c model.Constraint) (Amount, bool) {
	named := strings.HasPrefix(c.Name, "forced ") || strings.HasPrefix(c.Name, "forced_")
	if !named || len(c.Terms) != 1 || c.Terms[0].Coefficient != 1 || c.Lower != c.Upper {
		return Amount{}, false
	}
	return Amount{m.Variables[c.Terms[0].Variable].Name, c.Upper}, true
}

// A Forced variable is held at a value by the constraint with the index Row.
type Forced struct {
	Amount
	Row int
}

// Forced lists the variables that a what-if has forced.
func (r *Run) Forced() []Forced { return forcedIn(r.Parsed()) }

func forcedIn(m *model.Model) (forced []Forced) {
	if m == nil {
		return nil
	}
	for i, c := range m.Constraints {
		if a, ok := forcing(m, c); ok {
			forced = append(forced, Forced{a, i})
		}
	}
	return forced
}

// ForcedAt returns the value that a variable is forced to, if it is.
func (r *Run) ForcedAt(variable string) (float64, bool) {
	for _, f := range r.Forced() {
		if f.Name == variable {
			return f.Value, true
		}
	}
	return 0, false
}

// ForcedBy returns what the constraint with a name forces, if anything.
func (r *Run) ForcedBy(constraint string) (Forced, bool) {
	for _, f := range r.Forced() {
		if r.Parsed().Constraints[f.Row].Name == constraint {
			return f, true
		}
	}
	return Forced{}, false
}

// forcedLine matches a line that holds a forcing constraint and nothing else.
var forcedLine = regexp.MustCompile(`(?m)^[ \t]*(subject to |s\.t\. )?("forced |forced_).*= *\S+[ \t]*$\n?`)

// Release returns the request for a run in which a variable is not forced.
func (r *Run) Release(variable string) (api.NewRun, error) {
	reading := r.editable()
	if reading == nil {
		return api.NewRun{}, errUnread
	}
	lines := strings.SplitAfter(reading.Text, "\n")
	for _, f := range forcedIn(reading.Model) {
		if f.Name != variable {
			continue
		}
		at := reading.ConstraintOrigin(f.Row).Line - 1
		if at < 0 || at >= len(lines) || !forcedLine.MatchString(lines[at]) {
			return api.NewRun{}, fmt.Errorf("edit a copy of the model, and remove the constraint %q", reading.Model.Constraints[f.Row].Name)
		}
		lines[at] = ""
	}
	return r.Linked(strings.Join(lines, "")), nil
}

// Force returns the request for a run in which a variable has one value.
func (r *Run) Force(variable string, value float64) (api.NewRun, error) {
	request, err := r.Release(variable)
	if err != nil {
		return request, err
	}
	if format.IsMathProg(request.Model) {
		request.Model = format.FixVariable(request.Model, variable, value)
		return request, nil
	}
	request.Model, err = withForcing(request.Model, r.editable().Model, Amount{variable, value})
	return request, err
}

var endWord = regexp.MustCompile(`(?i)\bend\b`)

// withForcing adds a constraint to a text in the model language, before any "end".
// That word may also stand in a name or a comment, so the reader is the judge.
func withForcing(text string, m *model.Model, a Amount) (string, error) {
	const mostTries = 5
	name := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\u000a`, "\r", `\u000d`).Replace(a.Name)
	row := fmt.Sprintf("subject to \"forced %s\": \"%[1]s\" = %s\n", name, Spell([]float64{a.Value}))
	places := append(endWord.FindAllStringIndex(text, -1), []int{len(text)})
	for _, place := range slices.Backward(places[max(len(places)-mostTries, 0):]) {
		before, after := text[:place[0]], text[place[0]:]
		if !strings.HasSuffix(before, "\n") {
			before += "\n"
		}
		read := Read(before + row + after).Model
		if slices.ContainsFunc(forcedIn(read), func(f Forced) bool { return f.Amount == a }) && len(modelChanges(m, read)) == 0 {
			return before + row + after, nil
		}
	}
	return "", errors.New("edit a copy of the model, and add a constraint on " + a.Name)
}

// Carried returns the view with which a what-if of a run opens: the same, but
// for the comparison with that run and with the first of its line.
func (v View) Carried(from *Run) View {
	first := v.Against[max(len(v.Against)-1, 0):]
	v.Against, v.Compared, v.Step, v.Page = nil, nil, 0, 0
	if len(from.Front.Points) > 0 {
		v.CompareWith(from.ID)
	}
	for _, id := range first {
		v.CompareWith(id)
	}
	if !v.Tab.ShowsSelection() {
		v.Tab = NewView(len(v.Ranges)).Tab // where the comparison is
	}
	return v
}

// Changed reports whether two runs are of different models or data.
func Changed(a, b *Run) bool { return !SourceOf(a).Equal(SourceOf(b)) }

const (
	// SuggestedGap is offered when a run looks long.
	SuggestedGap run.Share = 0.01
	// A run looks long if it has taken longRun seconds, and is not half done.
	longRun = 10
)

// LooksLong reports whether to suggest a gap in place of the whole front.
func (r *Run) LooksLong() bool {
	o := r.Options
	whole := o.Points+len(o.Coverage)+len(o.Uniformity)+len(o.Cardinality)+len(o.Wish)+len(o.Priority) == 0 &&
		o.Gap == 0 && o.Method != run.MethodSupported
	slow := r.Status == run.Running && r.Done < 0.5 || r.Status == run.Stopped
	return whole && slow && r.Stats.Seconds >= longRun && (r.Gap == nil || r.Gap.Share > float64(SuggestedGap))
}

// WithinGap returns the request for the run's model within SuggestedGap.
func (r *Run) WithinGap() api.NewRun {
	request := r.Linked(r.Model)
	request.Options.Gap, request.Options.Method, request.Options.Pieces = SuggestedGap, "", false
	return request
}
