//go:build unix

package memory

import (
	"math"
	"syscall"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// Allowed returns the bytes that the system, a cgroup and the rlimits let the
// process hold, or 0 if none of them says.
func Allowed() int64 {
	least := int64(math.MaxInt64)
	for _, provider := range []memlimit.Provider{memlimit.FromSystem, memlimit.FromCgroup} {
		if limit, err := provider(); err == nil && limit > 0 && limit < uint64(least) {
			least = int64(limit)
		}
	}
	if u := used(); u.room() < least {
		least = min(least, max(1, u.resident+u.room()))
	}
	if least == math.MaxInt64 {
		return 0
	}
	return least
}

// room is how much more the rlimits allow. They count address space, of which Go
// reserves much that it never uses.
func (u usage) room() int64 {
	room := int64(math.MaxInt64)
	for resource, counted := range map[int]int64{syscall.RLIMIT_AS: u.virtual, syscall.RLIMIT_DATA: u.data} {
		var r syscall.Rlimit
		if syscall.Getrlimit(resource, &r) == nil && r.Cur < math.MaxInt64 {
			room = min(room, int64(r.Cur)-counted)
		}
	}
	return room
}
