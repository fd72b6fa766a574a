package mps

import (
	"strings"

	"paretoscope/engine/format/internal/source"
	"paretoscope/engine/model"
)

// Write keeps in comments what MPS cannot hold. Each starts with commentOpening:
//
//   - the column Solar_farm is "Solar farm"
//   - the column _abs1 is auxiliary
//   - the row cost has the priority 2 1 0 0
const (
	commentOpening   = "* the "
	auxiliaryComment = "is auxiliary"
	priorityComment  = "has the priority "
)

// comments holds what they say, by the names in the file.
type comments struct {
	fullNames  map[string]string // after "row " or "column "
	auxiliary  map[string]bool
	priorities map[string]*model.Priority
}

func newComments() comments {
	return comments{map[string]string{}, map[string]bool{}, map[string]*model.Priority{}}
}

// comment picks up the comments that carry meaning, and passes over any other.
func (r *reader) comment(line string) {
	if strings.EqualFold(line, "*SENSE:Maximize") { // PuLP says it nowhere else
		r.sense = model.Maximize
	}
	rest, ours := strings.CutPrefix(line, commentOpening)
	words := strings.SplitN(rest, " ", 3)
	if !ours || len(words) < 3 {
		return
	}
	kind, name, says := words[0], words[1], words[2]
	numbers, isPriority := strings.CutPrefix(says, priorityComment)
	switch fields := splitFree(nil, numbers, 0); {
	case says == auxiliaryComment && kind == "column":
		r.auxiliary[name] = true
	case isPriority && len(fields) == 4:
		r.priorities[name], _, _ = r.readPriority(fields)
	case strings.HasPrefix(says, `is "`):
		full := strings.TrimPrefix(says, "is ")
		if length, closed := source.QuotedLength(full); closed && length == len(full) {
			r.fullNames[kind+" "+name] = source.Unquote(full)
		}
	}
}
