package driver

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A subproblemError says that a subproblem failed under every setting.
type subproblemError struct {
	bounds []float64
	cause  error
}

func (e *subproblemError) Error() string {
	return fmt.Sprintf("a subproblem failed under %d different settings: %v", attempts, e.cause)
}

func (e *subproblemError) Unwrap() error { return e.cause }

// maxFailures is how many subproblems may fail in a row before the solver, and
// not the subproblem, is taken to be at fault.
const maxFailures = 8

// Survivable reports whether an error of Ask concerns that subproblem alone, so
// that the method may ask another.
func (d *Driver) Survivable(err error) bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	return errors.As(err, new(*subproblemError)) && d.failures < maxFailures
}

// GiveUp leaves the region of a survivable error unsearched, and so unproven.
func (d *Driver) GiveUp(err error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	var failed *subproblemError
	if errors.As(err, &failed) {
		d.unproven = append(d.unproven, failed)
	}
}

// Unproven says where points may be missing because subproblems failed, or is empty.
func (d *Driver) Unproven() string {
	d.mu.Lock()
	defer d.mu.Unlock()
	const most = 3
	var places []string
	for _, failed := range d.unproven {
		if place := d.within(failed.bounds); !d.archive.excluded(failed.bounds) && !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	if places == nil {
		return ""
	}
	where := strings.Join(places[:min(len(places), most)], ", or ")
	if len(places) > most {
		where += fmt.Sprintf(", or in %d more regions", len(places)-most)
	}
	return fmt.Sprintf("Points may be missing %s, where the solver failed: %v. The rest was searched.", where, d.unproven[0].cause)
}
