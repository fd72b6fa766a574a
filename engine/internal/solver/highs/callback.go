package highs

import (
	"math"
	"unsafe"
)

// The kinds of callback that say how a mixed-integer search is going.
const (
	improvingSolution = 4 // kHighsCallbackMipImprovingSolution
	mipInterrupt      = 6 // kHighsCallbackMipInterrupt
)

// callbackOutput is the start of HighsCallbackDataOut.
type callbackOutput struct {
	_            uintptr  // cbdata
	_            int32    // log_type
	_            float64  // running_time
	_            [3]int32 // iteration counts
	_            float64  // objective_function_value
	_            [2]int64 // node and iteration counts
	_, dualBound float64  // mip_primal_bound and mip_dual_bound
	_            float64  // mip_gap
	solution     *float64
	solutionSize int32
}

// callback runs inside HiGHS, on the thread of instance h.
func callback(kind int32, _ uintptr, out *callbackOutput, in *callbackInput, h uintptr) {
	in.interrupt = 0 // HiGHS never clears the flag itself
	entry, _ := threads.Load(h)
	t := entry.(*thread)
	switch {
	case kind == improvingSolution:
		if t.job != nil && out.solution != nil {
			t.job.watch.note(unsafe.Slice(out.solution, out.solutionSize), math.Inf(1))
		}
	case t.stopped.Load():
		in.interrupt = 1
	case kind == mipInterrupt && t.job != nil:
		t.bound = max(t.bound, out.dualBound)
		if t.job.provesBound {
			t.job.watch.note(nil, -t.bound)
		} else {
			t.job.watch.note(nil, math.Inf(1))
		}
	}
}
