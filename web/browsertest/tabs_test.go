package browsertest

import (
	"os"
	"testing"
)

// Over plain HTTP a browser has six connections to a server, for all its tabs.
func TestManyTabsWatchALiveRun(t *testing.T) {
	count := 8
	if os.Getenv("PARETOSCOPE_LONG") != "" {
		count = 20
	}
	home := inClassroom(t)
	first := open(t, home)
	link := first.startLongRun("3")
	tabs := []*tab{first}
	for len(tabs) < count {
		b := first.sibling()
		b.visit(link + "#view=pins") // which is the least work to show
		b.waitText("#status", "Solving")
		tabs = append(tabs, b)
	}
	first.click("#stop")
	first.waitText("#status", "Stopped early")
	first.waitEnd()
	want := first.text("#status p")
	for _, b := range tabs {
		b.waitText("#status", want)
	}
}
