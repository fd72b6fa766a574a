package state

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"paretoscope/engine/run"
)

// A Request is the form under the editor, field by field and as typed. A field
// that is absent has its default.
type Request map[string]string

// The values of the field "goal".
const (
	GoalWhole = "whole"

	GoalPoints    = "points"
	GoalSupported = "supported"
	GoalSample    = "representative" // by the paper's methods; the field "by" says how

	GoalPriority     = "priority"
	GoalFilePriority = "file" // the priorities that the model's text gives
	GoalWish         = "wish"
)

// Fields that are not here are empty by default: "gap", "order", "primary",
// "nadir", "time_limit", and those of SlackField and WishField.
var requestDefaults = Request{
	"goal":      GoalWhole,
	"pieces":    "true",
	"points":    "15",
	"favor":     run.FavorBalance,
	"normalize": "true",
	"ends":      "true",
	"by":        "cardinality", // or "coverage" or "uniformity"
	"amount":    "5",
	"method":    run.MethodAuto,
	"solver":    run.SolverAuto,
	"literal":   "false",
}

// Get returns a field.
func (r Request) Get(field string) string {
	if value, ok := r[field]; ok {
		return value
	}
	return requestDefaults[field]
}

// With returns a copy with one field changed.
func (r Request) With(field, value string) Request {
	next := Request{}
	maps.Copy(next, r)
	next[field] = value
	return next
}

// Checked returns a field that is a checkbox.
func (r Request) Checked(field string) bool { return r.Get(field) == "true" }

// Extent says how much of the front the goal asks for, as the first goal of its
// kind: GoalWhole, GoalPoints or GoalPriority.
func (r Request) Extent() string {
	switch r.Get("goal") {
	case GoalPoints, GoalSupported, GoalSample:
		return GoalPoints
	case GoalPriority, GoalFilePriority, GoalWish:
		return GoalPriority
	}
	return GoalWhole
}

// Way says how the points are chosen: the goal or, for GoalSample, its field "by".
func (r Request) Way() string {
	if r.Get("goal") == GoalSample {
		return r.Get("by")
	}
	return r.Get("goal")
}

// WithWay returns a copy that chooses its points another Way.
func (r Request) WithWay(way string) Request {
	if amounts(&run.Options{})[way] != nil {
		return r.With("goal", GoalSample).With("by", way)
	}
	return r.With("goal", way)
}

// option names the option that says which points are wanted, as run.Method.Takes does.
func (r Request) option() string {
	switch way := r.Way(); {
	case way == GoalWhole && r.Get("gap") != "":
		return "gap"
	case way == GoalWhole:
		return ""
	case way == GoalFilePriority:
		return GoalPriority
	default:
		return way
	}
}

// Methods lists the methods that can meet the goal.
func (r Request) Methods() []string {
	if r.Get("goal") == GoalSupported {
		return []string{run.MethodSupported}
	}
	var names []string
	for _, m := range Methods {
		if slices.Contains(m.Takes, r.option()) && m.Name != run.MethodSupported {
			names = append(names, m.Name)
		}
	}
	if len(names) == 1 {
		return names
	}
	return append([]string{run.MethodAuto}, names...)
}

// Method returns the chosen method if it suits the goal, or else one that does.
func (r Request) Method() string {
	if methods := r.Methods(); !slices.Contains(methods, r.Get("method")) {
		return methods[0]
	}
	return r.Get("method")
}

// OffersPieces reports whether the field "pieces" counts. Whoever names a method
// wants that method's own points.
func (r Request) OffersPieces() bool { return r.option() == "" && r.Method() == run.MethodAuto }

// Options reads the form, for a model with these objectives.
func (r Request) Options(objectives []run.Objective) (run.Options, error) {
	o := run.Options{
		Method: r.Method(), Solver: r.Get("solver"), Nadir: run.Nadir(strings.TrimSpace(r.Get("nadir"))),
		Pieces: r.OffersPieces() && r.Checked("pieces"), Literal: r.Checked("literal"),
	}
	if slices.ContainsFunc(objectives, func(o run.Objective) bool { return o.Name == r.Get("primary") }) {
		o.Primary = r.Get("primary")
	}
	if limit := strings.TrimSpace(r.Get("time_limit")); limit != "" {
		if err := o.TimeLimit.UnmarshalText([]byte(limit)); err != nil {
			return o, fmt.Errorf("time limit: %w", err)
		}
	}
	err := r.readGoal(&o, objectives)
	return o, err
}

func (r Request) readGoal(o *run.Options, objectives []run.Objective) (err error) {
	switch r.Get("goal") {
	case GoalWhole:
		err = o.Gap.UnmarshalText([]byte(cmp.Or(r.Get("gap"), "0")))
	case GoalPoints:
		n, err := strconv.Atoi(strings.TrimSpace(r.Get("points")))
		if err != nil || n < 1 {
			return fmt.Errorf("number of points: expected a whole number from 1 up, found %.40q", r.Get("points"))
		}
		o.Points, o.Favor, o.Normalize = n, r.Get("favor"), r.Checked("normalize")
		o.Ends = r.Checked("ends") && n >= len(objectives)
	case GoalSample:
		err = cmp.Or(amounts(o)[r.Get("by")], &o.Cardinality).UnmarshalText([]byte(r.Get("amount")))
	case GoalPriority:
		o.Priority, err = r.priority(objectives)
	case GoalFilePriority:
		o.Priority = GoalFilePriority
	case GoalWish:
		o.Wish, err = r.wish(objectives)
	}
	return err
}

func amounts(o *run.Options) map[string]*run.Numbers {
	return map[string]*run.Numbers{"coverage": &o.Coverage, "uniformity": &o.Uniformity, "cardinality": &o.Cardinality}
}

// RequestFor fills in the form that asks for these options, ranges aside. It
// asks for pieces in any case.
func RequestFor(o run.Options, objectives []run.Objective) Request {
	r := Request{
		"method": cmp.Or(o.Method, run.MethodAuto), "solver": cmp.Or(o.Solver, run.SolverAuto),
		"primary": o.Primary, "nadir": string(o.Nadir), "literal": strconv.FormatBool(o.Literal),
	}
	switch {
	case o.Points > 0:
		r["goal"], r["points"], r["ends"] = GoalPoints, strconv.Itoa(o.Points), strconv.FormatBool(o.Ends)
		r["favor"], r["normalize"] = cmp.Or(o.Favor, run.FavorBalance), strconv.FormatBool(o.Normalize)
	case o.Gap > 0:
		r["gap"] = o.Gap.String()
	case o.Method == run.MethodSupported:
		r["goal"] = GoalSupported
	case o.Priority == GoalFilePriority:
		r["goal"] = GoalFilePriority
	case o.Priority != "":
		r.setPriority(o.Priority, objectives)
	case len(o.Wish) > 0:
		r.setWish(o.Wish, objectives)
	}
	for by, amount := range amounts(&o) {
		if len(*amount) > 0 {
			r["goal"], r["by"], r["amount"] = GoalSample, by, Spell(*amount)
		}
	}
	if o.TimeLimit > 0 {
		r["time_limit"] = time.Duration(o.TimeLimit).String()
	}
	return r
}
