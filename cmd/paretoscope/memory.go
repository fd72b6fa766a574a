package main

import (
	"math"
	"runtime/debug"

	"paretoscope/internal/memory"
)

const (
	// usableShare of what the system allows leaves room to stop and to write the result.
	usableShare = 0.7
	// The garbage collector works harder from collectedShare of the limit.
	collectedShare = 0.9
)

// limitMemory returns the bytes at which a run stops, or 0 for no limit.
func limitMemory(given *memory.Size) int64 {
	limit := int64(math.Ceil(usableShare * float64(memory.Allowed())))
	if given != nil {
		limit = int64(*given)
	}
	if limit > 0 {
		debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), int64(collectedShare*float64(limit))))
	}
	return limit
}
