package columns

import (
	"fmt"
	"slices"
	"strconv"

	"paretoscope/engine/run"
)

// The kinds of a Record.
const (
	KindPoint      = "point"
	KindCorner     = "corner"
	KindOpenCorner = "open corner"
	KindCandidate  = "candidate"
)

// A Record is one row of the table.
type Record struct {
	run.Point
	Kind  string
	Piece int // the id of a corner's piece
}

// Records lists a result's lone points, then each piece's corners in order, then
// its candidates.
func Records(result *run.Result) []Record {
	var records, corners []Record
	solutions := map[string]map[string]float64{}
	for i := 0; i < len(result.Points) && len(result.Pieces) > 0; i++ {
		solutions[fmt.Sprint(result.Points[i].Objectives)] = result.Points[i].Variables
	}
	isCorner := map[string]bool{}
	for _, piece := range result.Pieces {
		for _, c := range piece.Corners {
			key := fmt.Sprint(c.Objectives)
			r := Record{run.Point{Objectives: c.Objectives, Variables: c.Variables}, KindCorner, piece.ID}
			if c.Variables == nil {
				r.Variables = solutions[key]
			}
			if c.Open {
				r.Kind = KindOpenCorner
			}
			corners, isCorner[key] = append(corners, r), true
		}
	}
	for _, p := range result.Points {
		if len(corners) == 0 || !isCorner[fmt.Sprint(p.Objectives)] {
			records = append(records, Record{Point: p, Kind: KindPoint})
		}
	}
	records = append(records, corners...)
	for _, p := range result.Candidates {
		records = append(records, Record{Point: p, Kind: KindCandidate})
	}
	return records
}

// KindNames returns the header of the columns that say what each record is.
// Points alone need none.
func KindNames(records []Record) []string {
	if slices.ContainsFunc(records, func(r Record) bool { return r.Kind != KindPoint }) {
		return []string{"kind", "piece"}
	}
	return nil
}

// KindCells returns a record's cells under KindNames.
func (r Record) KindCells() []string {
	if r.Piece == 0 {
		return []string{r.Kind, ""}
	}
	return []string{r.Kind, strconv.Itoa(r.Piece)}
}
