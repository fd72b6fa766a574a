package state

import (
	"encoding/json"
	"slices"
	"strings"
	"time"

	"paretoscope/engine/run"
)

// Storage is where the browser keeps things.
type Storage interface {
	Keys() []string
	Get(key string) string
	Set(key, value string) bool
	Remove(key string)
}

// A Store keeps a person's drafts, runs and preferences. Each has a key of its
// own, so that two tabs never overwrite each other's work. Later releases must
// read these keys and their JSON.
type Store struct {
	Storage Storage
	Base    string // sites under different path prefixes share one storage
}

// Owned is a run that this browser started, and so may stop or delete.
type Owned struct {
	ID      string    `json:"id"`
	Token   string    `json:"token"`
	Title   string    `json:"title"`
	Asked   string    `json:"asked"`           // what was asked for, in words
	Draft   string    `json:"draft,omitempty"` // the id of the draft it came from
	Created time.Time `json:"created"`
	// Status and Outcome, its label, are as the page last heard them.
	Status  run.Status `json:"status,omitempty"`
	Outcome string     `json:"outcome,omitempty"`
	// View is the end of the link, from its "#", as the person last left it.
	View string `json:"view,omitempty"`
}

// largestKeptImport is the largest file that is kept beside the model made from
// it. A browser gives the whole site about 5 MB.
const largestKeptImport = 256 << 10

// The preferences.
const (
	PreferTheme = "theme" // "light" or "dark"; the system's if empty
	PreferKey   = "key"   // the server's access key
	PreferDraft = "draft" // the id of the draft, or the slug of the example, last open
	// PreferPresented is the time, in Unix seconds, and the id of the run last presented.
	PreferPresented = "presented"
)

func (s Store) key(kind, id string) string { return "paretoscope" + s.Base + ":" + kind + ":" + id }

// Preference returns a preference, or "".
func (s Store) Preference(name string) string { return s.Storage.Get(s.key("preference", name)) }

// Prefer sets a preference.
func (s Store) Prefer(name, value string) { s.Storage.Set(s.key("preference", name), value) }

// Drafts lists the drafts, newest first.
func (s Store) Drafts() []Draft {
	return stored(s, "draft", func(d Draft) time.Time { return d.Saved })
}

// KeepDraft reports whether the browser had room.
func (s Store) KeepDraft(d Draft) bool {
	if d.Import != nil && len(d.Import.File) > largestKeptImport {
		d.Import = nil
	}
	return s.keep("draft", d.ID, d)
}

// DropDraft forgets a draft.
func (s Store) DropDraft(id string) { s.Storage.Remove(s.key("draft", id)) }

// Runs lists the runs, newest first.
func (s Store) Runs() []Owned {
	return stored(s, "run", func(o Owned) time.Time { return o.Created })
}

// KeepRun reports whether the browser had room.
func (s Store) KeepRun(o Owned) bool { return s.keep("run", o.ID, o) }

// DropRun forgets a run.
func (s Store) DropRun(id string) { s.Storage.Remove(s.key("run", id)) }

func (s Store) keep(kind, id string, item any) bool {
	data, err := json.Marshal(item)
	return err == nil && s.Storage.Set(s.key(kind, id), string(data))
}

// stored passes over what it cannot read, and leaves that in place.
func stored[T any](s Store, kind string, date func(T) time.Time) []T {
	var items []T
	for _, key := range s.Storage.Keys() {
		var item T
		if strings.HasPrefix(key, s.key(kind, "")) && json.Unmarshal([]byte(s.Storage.Get(key)), &item) == nil {
			items = append(items, item)
		}
	}
	slices.SortFunc(items, func(a, b T) int { return date(b).Compare(date(a)) })
	return items
}
