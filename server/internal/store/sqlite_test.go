package store

import (
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"paretoscope/engine/run"
)

func TestSQLiteResumesAtOnceAndOnlyInOneProcess(t *testing.T) {
	s := newSubject(t, sqliteOpener(filepath.Join(t.TempDir(), "my runs?#%é")))
	l := s.create("m")
	s.ok(s.take(l).Append(s.ctx, adding(point(1, 1))))
	if _, err := s.open(); err == nil || !strings.Contains(err.Error(), "another server is using it") {
		t.Fatal("a second outputStart gave", err)
	}
	s.shows(l, run.Running, 1)
	s.reopen()
	s.shows(l, run.Queued, 1)
}

func TestSQLiteSurvivesAFullDisk(t *testing.T) {
	s := newSubject(t, sqliteOpener(t.TempDir()))
	l := s.create("m")
	turn := s.take(l)
	s.ok(turn.Append(s.ctx, adding(point(1, 1))))
	s.ok(s.Health(s.ctx))

	s.sql(`PRAGMA max_page_count = 1`) // no more pages than it has
	large := strings.Repeat("1", 1<<20)
	_, _, err := s.Create(s.ctx, Source{Model: large}, "", time.Hour, Capacity{})
	s.fails(err, ErrDiskFull)
	s.fails(turn.Append(s.ctx, adding(point(2, 2), Entry{Answer: []byte(large)})), ErrDiskFull)
	s.fails(s.Health(s.ctx), ErrDiskFull)
	s.shows(l, run.Running, 1)

	s.sql(`PRAGMA max_page_count = 1000000`)
	s.ok(turn.Finish(s.ctx, adding(point(2, 2)), run.Complete))
	s.shows(l, run.Complete, 2)
	var verdict string
	s.ok(s.get(s.ctx, `PRAGMA integrity_check`, nil, &verdict))
	s.same(verdict, "ok")
}

// A new field of run.Entry needs a column, or resumed runs would lose it.
func TestEntryHoldsAllOfARunEntry(t *testing.T) {
	for field := range reflect.TypeFor[run.Entry]().Fields() {
		stored, _ := reflect.TypeFor[Entry]().FieldByName(field.Name)
		if field.Name != "Progress" && stored.Tag != field.Tag {
			t.Errorf("run.Entry.%s is not stored", field.Name)
		}
	}
}
