package child

import (
	"os"
	"syscall"

	"paretoscope/internal/memory"
)

// executable names the running binary, even after an upgrade has replaced its file.
func executable() (string, error) { return "/proc/self/exe", nil }

// attributes has the kernel end a child that is too stuck to see its parent
// go. Its own process group keeps the terminal's signals from it.
func attributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

// markAsSolver gives the child its name in top, which would be "exe", and makes
// it the kernel's first choice when memory runs out. Neither is essential.
func markAsSolver() {
	_ = os.WriteFile("/proc/self/comm", []byte("paretoscope"), 0)
	_ = os.WriteFile("/proc/self/oom_score_adj", []byte("1000"), 0)
}

// residentBytes avoids getrusage, whose peak Linux carries over from the parent.
func residentBytes() int64 {
	return memory.Resident()
}
