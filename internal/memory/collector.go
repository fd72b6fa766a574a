package memory

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// leastGrowth is how far a small heap grows between collections.
	leastGrowth = 16 << 20
	// usualPercent is Go's default. At mostPercent its smallest heap, 4 MB by default, is leastGrowth.
	usualPercent, mostPercent = 100, 400
)

// CollectSmallHeapsLessOften tunes the garbage collector for the life of the process, unless
// GOGC is set. At Go's default, collections make the run of a small model a third longer.
func CollectSmallHeapsLessOften() {
	if os.Getenv("GOGC") == "" {
		tune(usualPercent)
	}
}

// tune suits the collector to the live heap, now and after each collection.
func tune(present int) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	wanted := int(min(max(100*leastGrowth/max(live[0].Value.Uint64(), 1), usualPercent), mostPercent))
	if wanted != present { // a change stops the world
		debug.SetGCPercent(wanted)
	}
	runtime.AddCleanup(new(*byte), tune, wanted)
}
