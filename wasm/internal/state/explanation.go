package state

import (
	"maps"
	"slices"
	"strings"
)

// The most characters that an explanation's texts hold, so that it fits one page.
const (
	MaxTitle   = 100
	MaxNote    = 1000
	MaxPinName = 40
)

// An Explanation is what the author of a link says about a choice.
type Explanation struct {
	Title, Note string
	PinNames    map[string]string // by the spelling of a pin; replaced, and never changed
	Recommended []float64         // one of the pins, or nil
}

// Explained reports whether there is anything to read first.
func (e Explanation) Explained() bool { return e.Title != "" || e.Note != "" || e.Recommended != nil }

// Shared returns the view that a link should open. An explanation comes first.
func (v View) Shared() View {
	if v.Present = false; v.Explained() && v.Tab != TabReplay && v.Tab != TabMethods {
		v.Tab = TabSummary
	}
	return v
}

func shortened(text string, most int) string {
	runes := []rune(strings.TrimSpace(text)) // which also mends bad UTF-8
	return string(runes[:min(len(runes), most)])
}

// SetTitle gives the link a title of its own.
func (e *Explanation) SetTitle(text string) { e.Title = shortened(text, MaxTitle) }

// SetNote gives the reasons for the choice.
func (e *Explanation) SetNote(text string) {
	e.Note = shortened(strings.ReplaceAll(text, "\r\n", "\n"), MaxNote)
}

// PinName returns the name of a pin, or "".
func (e Explanation) PinName(pin []float64) string { return e.PinNames[Spell(pin)] }

// NamePin names a point, if it is pinned.
func (v *View) NamePin(pin []float64, name string) {
	names := map[string]string{}
	maps.Copy(names, v.PinNames)
	delete(names, Spell(pin))
	if name = shortened(name, MaxPinName); name != "" && v.PinLetter(pin) != "" {
		names[Spell(pin)] = name
	}
	if v.PinNames = nil; len(names) > 0 {
		v.PinNames = names
	}
}

// Recommend marks one pin, or none if the point is not pinned.
func (v *View) Recommend(pin []float64) {
	if v.Recommended = nil; v.PinLetter(pin) != "" {
		v.Recommended = pin
	}
}

// Recommends reports whether a point is the recommended one.
func (e Explanation) Recommends(point []float64) bool {
	return point != nil && slices.Equal(point, e.Recommended)
}

// forget drops what is said of a point that is no longer pinned.
func (v *View) forget(point []float64) {
	v.NamePin(point, "")
	v.Recommend(v.Recommended)
}

// Pinned returns the pins that the front holds.
func (s Selection) Pinned() (points []Point) {
	for _, pin := range s.View.Pins {
		if p, ok := s.Front.Find(pin); ok {
			points = append(points, p)
		}
	}
	return points
}

// DropLostPins unpins what a front lacks, and returns the names or letters of those pins.
func (v *View) DropLostPins(f *Front) (lost []string) {
	before := *v
	for _, pin := range before.Pins {
		if _, ok := f.Find(pin); ok {
			continue
		}
		name := before.PinLetter(pin)
		if before.PinName(pin) != "" {
			name = "“" + before.PinName(pin) + "”"
		}
		lost = append(lost, name)
		v.TogglePin(pin)
	}
	if _, ok := f.Find(v.Focus); !ok {
		v.Focus = nil
	}
	return lost
}
