package conflict

import (
	"math"
	"strconv"

	"paretoscope/engine/model"
)

// A member is one thing that the user wrote and could drop: a constraint, with all
// the rows that a reader made of it, or the bounds of a variable.
type member struct {
	name   string
	rows   []int
	column int // if there are no rows
	// implied marks the bounds of an auxiliary variable.
	implied bool
}

// membersOf lists the constraints and then the bounds. The rows that define an
// auxiliary variable, and the bounds of an auxiliary binary, are no one's and always hold.
//
// A reader names a definition after its variable, and the further rows of a
// definition or a constraint NAME.2, NAME.3 and so on.
func membersOf(m *model.Model) (members []*member) {
	auxiliary := map[string]bool{}
	for _, v := range m.Variables {
		if v.Auxiliary {
			auxiliary[v.Name] = true
		}
	}
	var last *member
	for i, c := range m.Constraints {
		if last != nil && len(auxiliary) > 0 && c.Name == last.name+"."+strconv.Itoa(len(last.rows)+1) {
			last.rows = append(last.rows, i)
			continue
		}
		if last = (&member{name: c.Name, rows: []int{i}}); c.Name == "" {
			last.name = "constraint " + strconv.Itoa(i+1)
		}
		if !auxiliary[c.Name] {
			members = append(members, last)
		}
	}
	for j, v := range m.Variables {
		if free := math.IsInf(v.Lower, -1) && math.IsInf(v.Upper, 1); !free && (!v.Auxiliary || !v.Binary()) {
			members = append(members, &member{name: v.Name, column: j, implied: v.Auxiliary})
		}
	}
	return members
}
