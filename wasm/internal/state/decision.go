package state

// Decision is what the result side of the page holds besides the view: all that
// a link does not keep.
type Decision struct{}
