package experiment

import (
	"fmt"
	"io"
	"os"
	"time"

	"golang.org/x/term"
)

// logPeriod is the least time between two lines of progress in a file or a pipe.
const logPeriod = 5 * time.Second

// A progress says which run is under way. On a terminal it rewrites one line.
type progress struct {
	w        io.Writer
	terminal bool
	last     time.Time
}

func newProgress(w io.Writer) *progress {
	file, ok := w.(*os.File)
	return &progress{w: w, terminal: ok && term.IsTerminal(int(file.Fd()))}
}

func (p *progress) show(number, total int, t trial) {
	line := fmt.Sprintf("Run %d of %d: %v", number, total, t)
	if p.terminal {
		p.erase()
		fmt.Fprint(p.w, line)
	} else if time.Since(p.last) >= logPeriod {
		p.last = time.Now()
		fmt.Fprintln(p.w, line)
	}
}

func (p *progress) erase() {
	if p.terminal {
		fmt.Fprint(p.w, "\r\x1b[K")
	}
}
