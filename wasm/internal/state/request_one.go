package state

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"paretoscope/engine/run"
)

// SlackField names the field for what an objective may give up after its turn.
func SlackField(objective string) string { return "slack:" + objective }

// WishField names the field for the value wished of an objective.
func WishField(objective string) string { return "wish:" + objective }

// Order lists the objectives by priority. Those that the field "order" lacks
// come last, since the model may have changed.
func (r Request) Order(objectives []run.Objective) []run.Objective {
	names := strings.Split(r.Get("order"), "\n")
	rank := func(o run.Objective) int {
		if i := slices.Index(names, o.Name); i >= 0 {
			return i
		}
		return len(names)
	}
	return slices.SortedStableFunc(slices.Values(objectives), func(a, b run.Objective) int { return rank(a) - rank(b) })
}

// Raised returns a copy in which an objective comes one place sooner.
func (r Request) Raised(objective string, objectives []run.Objective) Request {
	var names []string
	for _, o := range r.Order(objectives) {
		names = append(names, o.Name)
	}
	if i := slices.Index(names, objective); i > 0 {
		names[i-1], names[i] = names[i], names[i-1]
	}
	return r.With("order", strings.Join(names, "\n"))
}

// priority writes the order and the slacks as run.Options.Priority has them.
func (r Request) priority(objectives []run.Objective) (string, error) {
	turns := make([]string, len(objectives))
	for i, o := range r.Order(objectives) {
		turns[i] = o.Name
		typed := strings.TrimSpace(r.Get(SlackField(o.Name)))
		if typed == "" || i == len(turns)-1 {
			continue
		}
		number, isShare := strings.CutSuffix(typed, "%")
		slack := ParseNumber(number, -1)
		if slack < 0 {
			return "", fmt.Errorf("what %s may give up: expected an amount such as 10 or 2%%, found %.40q", o.Name, typed)
		}
		turns[i] += ":" + Spell([]float64{slack}) + map[bool]string{true: "%"}[isShare]
	}
	return strings.Join(turns, ","), nil
}

// setPriority goes by the objectives' names, which may hold commas and colons.
func (r Request) setPriority(list string, objectives []run.Objective) {
	var order []string
	for list != "" {
		list = strings.TrimSpace(list)
		name := ""
		for _, o := range objectives {
			if strings.HasPrefix(list, o.Name) && len(o.Name) > len(name) {
				name = o.Name
			}
		}
		var slack string
		slack, list, _ = strings.Cut(list[len(name):], ",")
		order, r[SlackField(name)] = append(order, name), strings.Trim(slack, ": ")
	}
	r["goal"], r["order"] = GoalPriority, strings.Join(order, "\n")
}

func (r Request) wish(objectives []run.Objective) (run.Numbers, error) {
	wish := make(run.Numbers, len(objectives))
	for k, o := range objectives {
		typed := r.Get(WishField(o.Name))
		if strings.TrimSpace(typed) == "" {
			return nil, fmt.Errorf("type the value of %s that you wish for", o.Name)
		}
		if wish[k] = ParseNumber(typed, math.NaN()); math.IsNaN(wish[k]) {
			return nil, fmt.Errorf("the wish for %s: expected a number, found %.40q", o.Name, typed)
		}
	}
	return wish, nil
}

func (r Request) setWish(wish run.Numbers, objectives []run.Objective) {
	r["goal"] = GoalWish
	for k, o := range objectives[:min(len(objectives), len(wish))] {
		r[WishField(o.Name)] = Spell(wish[k : k+1])
	}
}
