// Package memory tells how much memory this process holds, and may hold.
package memory

import (
	"context"
	"fmt"
	"os"
	"runtime/metrics"
	"time"
)

// usage is a process's sizes in bytes. All but resident are 0 without /proc.
type usage struct{ virtual, resident, data int64 }

func used() usage {
	var u usage
	var ignored int64
	statm, _ := os.ReadFile("/proc/self/statm")
	if _, err := fmt.Sscan(string(statm), &u.virtual, &u.resident, &ignored, &ignored, &ignored, &u.data); err == nil {
		page := int64(os.Getpagesize())
		return usage{u.virtual * page, u.resident * page, u.data * page}
	}
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return usage{resident: int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())}
}

// Resident returns the bytes that the process holds. Without /proc it counts Go's alone.
func Resident() int64 { return used().resident }

const (
	watchPeriod = 20 * time.Millisecond
	// leastRoom is the address space that it takes to stop: Go and the C library
	// each reserve theirs 64 MB at a time, and at first twice that.
	leastRoom = 200 << 20
)

// Watch calls over once the process holds more than limit bytes or is close to
// an rlimit, unless ctx ends first.
func Watch(ctx context.Context, limit int64, over func()) {
	reserve := min(leastRoom, used().room()/2) // a small model may still fit where there is little
	ticker := time.NewTicker(watchPeriod)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			if u := used(); u.resident > limit || u.room() < reserve {
				over()
				return
			}
		}
	}
}
