package columns

import (
	"strings"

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
	if open < 1 || name[open-1] == ' ' || name[len(name)-1] != map[byte]byte{'[': ']', '(': ')'}[name[open]] {
		return name, nil
	}
	var label []byte
	inside, quoted := name[open+1:len(name)-1], false
	for i := 0; i < len(inside); i++ {
		switch c := inside[i]; {
		case c == '\'' && quoted && strings.HasPrefix(inside[i+1:], "'"):
			label = append(label, c)
			i++
		case c == '\'' && (quoted || len(label) == 0):
			quoted = !quoted
		case c == ',' && !quoted:
			labels, label = append(labels, string(label)), nil
		default:
			label = append(label, c)
		}
	}
	if quoted || inside == "" {
		return name, nil
	}
	return name[:open], append(labels, string(label))
}
