package explore

import (
	"slices"

	"paretoscope/engine/internal/driver"
)

// maxFailures is how many different questions about one box may fail before it is given up.
const maxFailures = 3

// failed queues a box again after a question about it failed, or gives it up. Any
// point in it splits it into boxes that get their own tries. It returns an error
// that ends the search.
func (e *Exploration) failed(b *box, err error, wholeBox bool) error {
	switch {
	case !e.Survivable(err):
		return err
	case !b.Open():
	case b.State.failures+1 >= maxFailures && wholeBox:
		e.GiveUp(err)
		e.close(b)
	default:
		again := e.region.Renew(b)
		again.State.misses, again.State.failures = b.State.misses, b.State.failures+1
		e.replace([]*box{b}, []*box{again}, b.State.hollow)
	}
	return nil
}

// otherQuestion searches a whole box in another way after each failure.
func (e *Exploration) otherQuestion(b *box) driver.Question {
	goal := e.toward[(b.State.direction+1)%len(e.toward)]
	if b.State.failures > 1 {
		goal = e.Goal(slices.Repeat([]float64{1}, len(e.toward)))
	}
	return driver.Question{Bounds: b.Corner, Goal: goal, Why: func() string {
		return "The solver failed in this box, so search it in another direction."
	}}
}
