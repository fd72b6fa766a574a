package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

var inf = math.Inf(1)

// A plan is the options, with their columns found.
type plan struct {
	numeric  []*column // of each objective, then of each limit, then of the quantity if it has one
	grouping []*column // of each limit on groups
	only     []string  // for each of those, the one group that it is about, or ""
	names    *column   // or nil
	quantity *column   // or nil
	most     float64   // of each candidate, where no column says
}

// read makes a model with a variable for each candidate.
func (t *reader) read() error {
	if len(t.Options.Objectives) < model.MinObjectives {
		return t.askAboutTable(source.Errorf("this is a table of candidates; say which columns to maximize and which to minimize, at least two in all"))
	}
	p, fault := t.plan()
	if fault != nil {
		return t.askAboutTable(fault)
	}
	t.gatherEvidence()
	for _, step := range []func(*plan) error{t.keepCandidates, t.addCandidates, t.addObjectives, t.addLimits, t.addGroups} {
		if err := step(p); err != nil {
			return err
		}
	}
	t.Dialect += fmt.Sprintf(", with %d candidates", len(t.rows))
	t.Options.Objectives = nil // they are columns, and have been added
	return nil
}

func (t *reader) plan() (p *plan, err *source.Error) {
	p = &plan{most: 1}
	find := func(name string) *column {
		c, fault := t.columnNamed(name)
		err = cmp.Or(err, fault)
		return c
	}
	choice := t.choice
	for _, o := range t.Options.Objectives {
		p.numeric = append(p.numeric, find(o.Name))
	}
	for _, limit := range choice.Limits {
		p.numeric = append(p.numeric, find(limit.Column))
	}
	for _, limit := range choice.Groups {
		name, only := limit.Column, ""
		if _, unknown := t.columnNamed(name); unknown != nil {
			name, only, _ = strings.Cut(name, ":")
		}
		p.grouping, p.only = append(p.grouping, find(name)), append(p.only, only)
	}
	switch most, notNumber := numeral.Parse(choice.Quantity); {
	case choice.Quantity == "":
	case choice.Quantity == AnyQuantity:
		p.most = inf
	case notNumber != nil:
		p.quantity = find(choice.Quantity)
		p.numeric = append(p.numeric, p.quantity)
	case most < 1 || most != math.Trunc(most):
		return nil, source.Errorf("the quantity of each candidate is a whole number from 1, a column, or %q; found %s", AnyQuantity, source.Show(choice.Quantity))
	default:
		p.most = most
	}
	if choice.Names != "" {
		p.names = find(choice.Names)
	} else if p.names = t.likeliestNames(); slices.Contains(p.numeric, p.names) {
		p.names = nil
	}
	return p, err
}

func (t *reader) addCandidates(p *plan) (err error) {
	most := slices.Repeat([]float64{p.most}, len(t.rows))
	if p.quantity != nil {
		if most, err = t.numbers(p.quantity); err != nil {
			return err
		}
		t.selection.Quantity = new(columnOf(p.quantity, most, nil))
	}
	if t.selection.Most = p.most; p.names != nil {
		t.selection.Names.Name = p.names.name
	} else {
		t.Notef(source.Nowhere, "no column seems to name the candidates, so they go by their row numbers")
	}
	for i, r := range t.rows {
		if most[i] < 0 {
			return t.Errorf(t.cell(r, p.quantity).at, "%s is a quantity, which cannot be negative", where(r, p.quantity))
		}
		j, err := t.Variable(r.cells[0].at, t.candidateName(r, p.names))
		if err != nil {
			return err
		}
		t.Variables[j].Integer, t.Variables[j].Upper = true, numeral.AsBound(math.Floor(most[i]))
		t.selection.Names.Labels = append(t.selection.Names.Labels, t.Variables[j].Name)
	}
	return nil
}

// candidateName returns a name that no earlier candidate has.
func (t *reader) candidateName(r row, names *column) string {
	name := fmt.Sprintf("row %d", r.number)
	if names != nil {
		switch own := t.cell(r, names); {
		case own.text == "":
			t.Notef(own.at, "%s is empty, so that candidate is called %s", where(r, names), source.Show(name))
		case names.numeric():
			name = names.name + " " + own.text
		default:
			name = own.text
		}
	}
	for {
		if _, taken := t.Index[name]; !taken {
			return name
		}
		name = fmt.Sprintf("%s (row %d)", name, r.number)
		t.Notef(r.cells[0].at, "two candidates have the same name, so this one is called %s", source.Show(name))
	}
}

// total returns the terms that add up a column over what is taken, and that column.
func (t *reader) total(c *column) ([]model.Term, Column, error) {
	values, err := t.numbers(c)
	terms := make([]model.Term, len(values))
	for j := 0; j < len(values) && err == nil; j++ {
		terms[j], err = t.Term(t.cell(t.rows[j], c).at, j, values[j])
	}
	return terms, columnOf(c, values, nil), err
}

func (t *reader) addObjectives(p *plan) error {
	for i, o := range t.Options.Objectives {
		c := p.numeric[i]
		if t.ObjectiveNamed(c.name) != nil {
			return source.Errorf("the column %s is an objective twice; choose different columns", source.Show(c.name))
		}
		terms, read, err := t.total(c)
		if t.selection.ObjectiveColumns = append(t.selection.ObjectiveColumns, read); err == nil {
			err = t.AddObjective(source.Nowhere, model.Objective{Name: c.name, Sense: o.Sense, Terms: terms})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (t *reader) addLimits(p *plan) error {
	for i, limit := range t.choice.Limits {
		c := p.numeric[len(t.Options.Objectives)+i]
		terms, read, err := t.total(c)
		if err != nil {
			return err
		}
		bound := Bound{Column: read, Relation: limit.Relation}
		if bound.Value, err = t.limitValue(limit); err != nil {
			return err
		}
		if err := t.addLimit(c.name, terms, bound); err != nil {
			return err
		}
		t.selection.Limits = append(t.selection.Limits, bound)
	}
	return nil
}

func (t *reader) addLimit(name string, terms []model.Term, limit Bound) error {
	c := model.Constraint{Name: name, Terms: terms, Lower: -inf, Upper: inf}
	if limit.Relation != "<=" {
		c.Lower = limit.Value
	}
	if limit.Relation != ">=" {
		c.Upper = limit.Value
	}
	return t.AddConstraint(source.Nowhere, c)
}

// A group is the candidates that share a label.
type group struct {
	label   string
	members []model.Term
}

func (t *reader) addGroups(p *plan) error {
	for i, limit := range t.choice.Groups {
		groups, err := t.groups(p.grouping[i])
		if err != nil {
			return err
		}
		labels := make([]string, len(t.rows))
		bound := Bound{Column: columnOf(p.grouping[i], nil, labels), Relation: limit.Relation}
		if bound.Value, err = t.limitValue(limit); err != nil {
			return err
		}
		var others []string
		for _, g := range groups {
			for _, member := range g.members {
				labels[member.Variable] = g.label
			}
			if p.only[i] != "" && fold(p.only[i]) != fold(g.label) {
				others = append(others, g.label)
				continue
			}
			if p.only[i] != "" {
				bound.Only = g.label
			}
			if err := t.addLimit(p.grouping[i].name+" "+g.label, g.members, bound); err != nil {
				return err
			}
		}
		t.selection.Groups = append(t.selection.Groups, bound)
		if p.only[i] != "" && len(others) == len(groups) {
			return source.Errorf("the column %s has no group %s; it has %s", source.Show(p.grouping[i].name), source.Show(p.only[i]), source.ShowAll(others))
		}
	}
	return nil
}

func (t *reader) groups(c *column) ([]*group, error) {
	var groups []*group
	byLabel := map[string]*group{}
	for j, r := range t.rows {
		cell := t.cell(r, c)
		if cell.text == "" {
			continue
		}
		g := byLabel[fold(cell.text)]
		if g == nil {
			g = &group{label: cell.text}
			groups, byLabel[fold(cell.text)] = append(groups, g), g
		} else if g.label != cell.text && t.firstNote("group "+cell.text) {
			t.Notef(cell.at, "%s: %s was read as the group %s", where(r, c), source.Show(cell.text), source.Show(g.label))
		}
		member, err := t.Term(cell.at, j, 1)
		if err != nil {
			return nil, err
		}
		g.members = append(g.members, member)
	}
	return groups, nil
}
