package format_test

import (
	"slices"
	"strconv"
	"testing"

	"paretoscope/engine/format"
	"paretoscope/engine/model"
)

// numbersOf lists what a model says, without its names or its order of rows.
func numbersOf(m *model.Model) []string {
	m = &model.Model{Objectives: slices.Clone(m.Objectives), Variables: slices.Clone(m.Variables), Constraints: m.Constraints}
	for i := range m.Objectives {
		m.Objectives[i].Name = ""
	}
	for j := range m.Variables {
		m.Variables[j].Name = strconv.Itoa(j)
	}
	return meaning(m)
}

func TestTheShortModelOfATableIsTheSameModel(t *testing.T) {
	for _, s := range tableScenarios {
		long, err := format.Read([]byte(s.text), s.opts)
		if err != nil {
			continue
		}
		s.opts.ShortModel = true
		short, err := format.Read([]byte(s.text), s.opts)
		if err != nil {
			t.Errorf("%s: %v", s.name, err)
			continue
		}
		again := mustRead(t, short.Text, format.Options{Data: short.Data})
		if got, want := numbersOf(again), numbersOf(long.Model); !slices.Equal(got, want) || !slices.Equal(short.Notes, long.Notes) {
			t.Errorf("%s:\n%s\ngot  %q\nwant %q", s.name, short.Text, got, want)
		}
	}
}
