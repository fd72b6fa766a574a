package method

import (
	"fmt"

	"paretoscope/engine/internal/pieces"
	"paretoscope/engine/internal/search"
)

// supported gives the extreme supported points: those that are the one best point for
// some weighted sum. It keeps the hull of the points found, and maximises the sum normal
// to each facet until none moves. It supports any model, with any number of objectives.
func supported(s *search.Search) error {
	s.Partial, s.Unsampled = true, true
	unbounded, err := pieces.Supported(s)
	s.Remarks = append(s.Remarks, "These are the corners that weighted sums reach.")
	if unbounded != "" {
		s.Remarks = append(s.Remarks, fmt.Sprintf("The front runs on past them, since %q can improve without limit.", unbounded))
	}
	return err
}
