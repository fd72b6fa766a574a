package explore

import "paretoscope/engine/internal/driver"

// A pointSet is a set of one run's points. The zero value is empty.
type pointSet struct {
	holds []bool // by number
	// leading is the least number that the set lacks.
	leading int
}

// add reports whether p is new to the set.
func (s *pointSet) add(p *driver.Point) bool {
	for len(s.holds) <= p.Number {
		s.holds = append(s.holds, false)
	}
	isNew := !s.holds[p.Number]
	s.holds[p.Number] = true
	for s.leading < len(s.holds) && s.holds[s.leading] {
		s.leading++
	}
	return isNew
}
