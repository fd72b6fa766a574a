package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"syscall"
	"time"

	"paretoscope/engine/run"
)

// A process is one run of a built program: ours, or the release. Its seconds
// are those of the solve, without starting the process or reading the file.
type process struct {
	timing
	wallSeconds, megabytes float64
}

// solveWith runs `program solve file flags...`. The file "-" stands for input.
// A run that is stopped or fails is no error, since its result says so.
func solveWith(program, file string, input io.Reader, flags ...string) (process, error) {
	forgetPeakMemory()
	var complaints bytes.Buffer
	command := exec.Command(program, append([]string{"solve", file, "--format", "json"}, flags...)...)
	command.Stdin, command.Stderr = input, &complaints
	began := time.Now()
	output, err := command.Output()
	p := process{timing: timing{Result: new(run.Result)}, wallSeconds: time.Since(began).Seconds()}
	if unreadable := json.Unmarshal(output, p.Result); unreadable != nil {
		if err == nil {
			err = unreadable
		}
		return p, fmt.Errorf("%s on %s: %w\n%s", program, file, err, &complaints)
	}
	p.seconds = p.Stats.Seconds
	p.megabytes = float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1e6
	if runtime.GOOS != "darwin" { // which alone counts bytes
		p.megabytes *= 1024
	}
	return p, nil
}

// forgetPeakMemory lowers our own peak, which Linux counts in that of a process that we start.
func forgetPeakMemory() {
	debug.FreeOSMemory()
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0) // other systems have no such file, nor need of it
}

// solveCapped runs a program on two threads, and stops it at the limit.
func solveCapped(program, file string, limit time.Duration, flags ...string) (process, error) {
	return solveWith(program, file, nil, append([]string{"--threads", "2", "--time-limit", limit.String()}, flags...)...)
}

// scaledSeconds is the time for a front of so many points. A stopped run is
// taken to go on at its pace so far, and to have been about to find a point if it has none.
func (t timing) scaledSeconds(points int) float64 {
	if t.Status != run.Stopped {
		return t.seconds
	}
	return t.seconds * float64(points) / float64(min(max(len(t.Points), 1), points))
}
