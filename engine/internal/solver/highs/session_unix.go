//go:build linux || darwin

package highs

import (
	"sync"

	"github.com/ebitengine/purego"
)

// sessionCallback is onSessionEvent as a C function pointer.
var sessionCallback = sync.OnceValue(func() uintptr { return purego.NewCallback(onSessionEvent) })
