package highs

import (
	"math"
	"unsafe"
)

// mipInterrupt is the kind of callback that a mixed-integer search makes between nodes.
const mipInterrupt = 6

// callback runs inside HiGHS, on the thread of instance h.
func callback(kind int32, _, out uintptr, in *callbackInput, h uintptr) {
	in.interrupt = 0 // HiGHS never clears the flag itself
	entry, _ := threads.Load(h)
	t := entry.(*thread)
	switch j := t.job; {
	case kind == improvingSolution:
		if x := t.lib.callbackItem(out, "mip_solution"); x != nil {
			j.watch.note(unsafe.Slice(x, len(j.cost)), math.Inf(1))
		}
	case t.stopped.Load():
		in.interrupt = 1
	case kind == mipInterrupt && j.watch != nil:
		bound := math.Inf(1)
		if j.provesBound {
			bound = -*t.lib.callbackItem(out, "mip_dual_bound")
		}
		j.watch.note(nil, bound)
	}
}
