package state

import (
	"strconv"

	"paretoscope/engine/run"
	"paretoscope/internal/caption"
)

// Methods lists the engine's methods. They come with the page's HTML, and are
// set once, when it starts.
var Methods []run.Method

// MethodTitle spells a method as its authors do.
func MethodTitle(name string) string {
	if name == run.MethodAuto {
		return "Automatic"
	}
	for _, m := range Methods {
		if m.Name == name {
			return m.Title
		}
	}
	return strconv.Quote(name)
}

// AskedFor says in words what some options ask for.
func AskedFor(o run.Options) string {
	what := "All points"
	switch {
	case o.Points > 0:
		what = caption.Count(o.Points, "well-spread point")
	case len(o.Coverage) > 0:
		what = "Coverage " + Spell(o.Coverage)
	case len(o.Uniformity) > 0:
		what = "Uniformity " + Spell(o.Uniformity)
	case len(o.Cardinality) > 0:
		what = "Count " + Spell(o.Cardinality)
	case o.Gap > 0:
		what = "The front within " + o.Gap.String()
	case o.Priority != "":
		what = "One point, by priorities"
	case len(o.Wish) > 0:
		what = "The point nearest a wish"
	case o.Method == run.MethodSupported:
		what = "Supported points"
	}
	if o.Method != "" && o.Method != run.MethodAuto && o.Method != run.MethodSupported && o.Points == 0 {
		what += " by " + MethodTitle(o.Method)
	}
	if len(o.Within) > 0 {
		what += ", zoomed in"
	}
	return what
}
