// Package verdict says what the points of a finished search promise.
package verdict

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/run"
)

// Claims is what a method says about its result. The zero value claims the whole front.
type Claims struct {
	// Partial says that the result is a subset, by request.
	Partial bool
	// Doubts are sentences on why it may lack points that were asked for.
	Doubts []string
	// Remarks are any further sentences for the message.
	Remarks []string
	// Unsampled says that the method gives a front with continuous objectives exactly,
	// and not at steps.
	Unsampled bool
	// Approximate says that the points and candidates are within the gap that was asked for.
	Approximate bool
	// Gap is what is proven of them, or nil.
	Gap *run.Gap
}

// Facts is what the run knows besides.
type Facts struct {
	// Err ended the search, or is nil.
	Err    error
	Points int
	// Within says that the user asked for ranges of the objectives.
	Within bool
	// Resolution says which steps stood in for exact ones, if any did, and Finite
	// that they found the whole front all the same.
	Resolution string
	Finite     bool
	// Unsure and Repairs are the driver's.
	Unsure  bool
	Repairs int
	// Cause says what makes the model infeasible or unbounded.
	Cause string
	// Notes are sentences on how the model was read.
	Notes []string
}

// Of returns a run's status and message.
func Of(c Claims, f Facts) (run.Status, string) {
	status, reasons := finished(c, f)
	if f.Err != nil && !errors.Is(f.Err, driver.ErrNoneWithin) {
		status, reasons = unfinished(f.Err)
	}
	if f.Cause != "" {
		reasons = append(reasons, f.Cause)
	}
	if c.Gap != nil {
		reasons = append(reasons, describeGap(c.Gap.Share))
	}
	if f.Unsure {
		if status.Succeeded() {
			status = run.Sampled
		}
		reasons = append(reasons, "Some numbers are so large, or have so many significant digits, that HiGHS can miss a solution without any sign of it; round them, or use a larger unit, to be sure of the result.")
	}
	if f.Repairs > 0 {
		reasons = append(reasons, fmt.Sprintf("A later point proved %d of the solver's answers wrong, and the search was repaired.", f.Repairs))
	}
	return status, strings.Join(slices.Concat(reasons, f.Notes), " ")
}

func finished(c Claims, f Facts) (run.Status, []string) {
	if f.Finite {
		c.Remarks = append([]string{f.Resolution}, c.Remarks...)
	}
	switch {
	case len(c.Doubts) > 0:
		return run.Sampled, slices.Concat(c.Doubts, c.Remarks)
	case c.Approximate:
		return run.Approximate, c.Remarks
	case f.Within && f.Points == 0:
		return run.Representation, []string{"No non-dominated point was found within the ranges."}
	case c.Partial:
		return run.Representation, c.Remarks
	case f.Resolution != "" && !f.Finite:
		return run.Sampled, append([]string{f.Resolution}, c.Remarks...)
	case f.Within:
		return run.Representation, append([]string{"These are all the non-dominated points within the ranges."}, c.Remarks...)
	}
	return run.Complete, c.Remarks
}

func unfinished(err error) (run.Status, []string) {
	var unbounded *driver.UnboundedError
	switch {
	case errors.Is(err, driver.ErrInfeasible):
		return run.Infeasible, []string{"No solution meets all the constraints."}
	case errors.As(err, &unbounded):
		return run.Unbounded, []string{"The " + unbounded.Error() + "."}
	case errors.Is(err, context.DeadlineExceeded):
		return run.Stopped, []string{"The time limit was reached, so the front may have more points."}
	case errors.Is(err, ErrMemory):
		return run.Stopped, []string{"The memory limit was reached, so the front may have more points; ask for a few points, or for a gap."}
	case errors.Is(err, context.Canceled):
		return run.Stopped, []string{"The run was stopped, so the front may have more points."}
	}
	return run.Failed, []string{"The solver failed, so the front may have more points: " + err.Error() + "."}
}

// ErrMemory ends a run that holds more than Options.MaxMemory.
var ErrMemory = errors.New("the memory limit was reached")

// describeGap rounds the share up, to two digits.
func describeGap(share float64) string {
	percent := 100 * share
	if percent > 0 {
		shift := math.Pow(10, 1-math.Floor(math.Log10(percent)))
		percent = math.Ceil(percent*shift-1e-9) / shift
	}
	return fmt.Sprintf("For every non-dominated point, a solution here is worse by at most %.4g%% of the range in any objective.", percent)
}
