package explore

import (
	"testing"

	"paretoscope/engine/internal/driver"
)

// A worker may record its point before another records an earlier one, which
// the driver must then still hold against later answers.
func TestOnlyPointsWithoutAGapAreRuledOut(t *testing.T) {
	var s pointSet
	for _, step := range []struct {
		number, leading int
		isNew           bool
	}{{0, 1, true}, {3, 1, true}, {2, 1, true}, {3, 1, false}, {1, 4, true}} {
		if isNew := s.add(&driver.Point{Number: step.number}); isNew != step.isNew || s.leading != step.leading {
			t.Fatalf("got %v and %d, want %+v", isNew, s.leading, step)
		}
	}
}
