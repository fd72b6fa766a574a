//go:build !linux && !darwin

package highs

// sessionCallback is never called, since no library loads here.
func sessionCallback() uintptr { return 0 }
