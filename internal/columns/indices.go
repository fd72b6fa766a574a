package columns

import (
	"strings"

	"paretoscope/engine/format"
	"paretoscope/engine/model"
)

// Variables lists the variables that a result shows.
func Variables(m *model.Model) []model.Variable {
	shown := make([]model.Variable, 0, len(m.Variables))
	for _, v := range m.Variables {
		if !v.Auxiliary {
			shown = append(shown, v)
		}
	}
	return shown
}

// Split takes a name such as ship['New York',3] apart, into its family and the
// label of each index. It also reads ship(Leeds,3), as LP files spell it. A name
// without indices has no labels.
func Split(name string) (family string, labels []string) {
	open := strings.IndexAny(name, "[(")
	if open < 1 || name[open-1] == ' ' {
		return name, nil
	}
	spelled := name
	if inside, closed := strings.CutSuffix(name[open+1:], ")"); closed && name[open] == '(' {
		spelled = name[:open] + "[" + inside + "]"
	}
	if family, labels = format.SplitName(spelled); labels == nil {
		return name, nil
	}
	return family, labels
}
