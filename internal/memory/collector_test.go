package memory

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"
)

func TestOnlyASmallHeapIsCollectedLessOften(t *testing.T) {
	await := func(want uint64) {
		t.Helper()
		percent := []metrics.Sample{{Name: "/gc/gogc:percent"}}
		for range 1000 {
			runtime.GC()
			if metrics.Read(percent); percent[0].Value.Uint64() == want {
				return
			}
			time.Sleep(5 * time.Millisecond)
		}
		t.Fatalf("the heap may grow by %d%%, want %d%%", percent[0].Value.Uint64(), want)
	}
	t.Setenv("GOGC", "")
	CollectSmallHeapsLessOften()
	await(mostPercent)
	large := make([]byte, 2*leastGrowth)
	await(usualPercent)
	runtime.KeepAlive(large)
	await(mostPercent)
}
