package child

import (
	"os"
	"syscall"
)

func executable() (string, error) { return os.Executable() }

// attributes keeps the terminal's signals from the child.
func attributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func markAsSolver() {}

// residentBytes counts HiGHS too, which memory.Resident cannot do here.
func residentBytes() int64 {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it fails only on bad arguments
	return usage.Maxrss
}
