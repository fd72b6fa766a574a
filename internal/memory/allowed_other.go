//go:build !unix

package memory

import "math"

// Allowed returns 0, since no limit is known on this system.
func Allowed() int64 { return 0 }

func (usage) room() int64 { return math.MaxInt64 }
