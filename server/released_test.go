package server

import (
	"database/sql"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/riverqueue/river/riverdriver"
	"github.com/riverqueue/river/riverdriver/riverdatabasesql"
	"github.com/riverqueue/river/riverdriver/riversqlite"
	"github.com/riverqueue/river/rivermigrate"

	"paretoscope/engine/run"
	"paretoscope/server/api"
	"paretoscope/server/internal/pgtest"
)

// Each folder in testdata is a pair of databases as a release left them, with
// what that release answered from them. They never change. A release with a
// new format adds its own:
//
//	go test ./server -run TestRecordThisRelease -record format-3
var record = flag.String("record", "", "the folder in testdata to record this release's databases in")

// A recording goes with a database.
type recording struct {
	// RiverVersion is the migration that River's own tables were at.
	RiverVersion int
	// Answers holds the JSON that each path gave.
	Answers map[string]any
	// One run was stopped, and one was running when its server was killed.
	// Each has the model knapsack(0, recordedItems).
	Stopped, Interrupted api.Created
	// From format 2 on, two more were stopped: one asks for the pieces of
	// mixedKnapsack(recordedMixedItems), and one for a gap of 2% on the knapsack.
	StoppedPieces, StoppedGap api.Created
}

const (
	recordedItems      = 36
	recordedMixedItems = 14
)

func storeName(store string) string {
	if isPostgres(store) {
		return "postgres"
	}
	return "sqlite"
}

func connect(t *testing.T, store string) *sql.DB {
	_, place, _ := strings.Cut(store, "=")
	driver := "pgx"
	if !isPostgres(store) {
		driver, place = "sqlite", filepath.Join(place, "paretoscope.db")
	}
	db, err := sql.Open(driver, place)
	check(t, err)
	t.Cleanup(func() { db.Close() })
	return db
}

func TestReleasedDatabasesOpenWhole(t *testing.T) {
	releases, err := os.ReadDir("testdata")
	check(t, err)
	t.Parallel()
	for _, release := range releases {
		t.Run(release.Name(), func(t *testing.T) {
			onBothStores(t, func(t *testing.T, store string) {
				opensWhole(t, store, filepath.Join("testdata", release.Name(), storeName(store)))
			})
		})
	}
}

func opensWhole(t *testing.T, store, files string) {
	data, err := os.ReadFile(files + ".json")
	check(t, err)
	var was recording
	check(t, json.Unmarshal(data, &was))
	restore(t, store, files+".sql", was.RiverVersion)

	p := serve(t, store)
	for path, want := range was.Answers {
		if got := decode[any](p, p.send("GET", path, ""), 200); !holdsAll(got, want) {
			t.Errorf("%s gives\n%v\nand gave\n%v", path, got, want)
		}
		if id := strings.TrimPrefix(path, runs+"/"); !strings.Contains(id, "/") {
			c := api.Created{ID: id}
			p.ends(c, p.get(c).Status, "") // its events still carry its points
			p.expect(p.send("GET", "/r/"+id, ""), 200, "<html")
		}
	}
	_, front := knapsack(0, recordedItems)
	watch(t, was.Interrupted, p).completes(p, front)
	p.expect(p.control(was.Stopped, "continue", ""), 204, "")
	watch(t, was.Stopped, p).completes(p, front)
	if was.StoppedPieces.ID != "" {
		p.expect(p.control(was.StoppedGap, "continue", ""), 204, "")
		if gap := worstGap(front, solutionsOf(p.ends(was.StoppedGap, run.Approximate, ""))); gap > 0.02 {
			t.Error("the resumed run has the gap", gap)
		}
		p.expect(p.control(was.StoppedPieces, "continue", ""), 204, "")
		afresh := p.post("# afresh\n"+mixedKnapsack(recordedMixedItems), `"pieces": true`)
		got, want := segments(p.ends(was.StoppedPieces, run.Complete, "").Pieces), segments(p.ends(afresh, run.Complete, "").Pieces)
		if !slices.Equal(got, want) {
			t.Errorf("the resumed run has the segments\n%q\nwant\n%q", got, want)
		}
	}
	model, front := line(4)
	watch(t, p.post(model, ""), p).completes(p, front)
}

func restore(t *testing.T, store, file string, riverVersion int) {
	db := connect(t, store)
	var driver riverdriver.Driver[*sql.Tx] = riversqlite.New(db)
	if isPostgres(store) {
		driver = riverdatabasesql.New(db)
	}
	migrator, err := rivermigrate.New(driver, nil)
	check(t, err)
	_, err = migrator.Migrate(t.Context(), rivermigrate.DirectionUp, &rivermigrate.MigrateOpts{TargetVersion: riverVersion})
	check(t, err)
	statements, err := os.ReadFile(file)
	check(t, err)
	_, err = db.Exec(string(statements))
	check(t, err)
}

// holdsAll reports whether got is the JSON value want, but for added keys.
func holdsAll(got, want any) bool {
	switch want := want.(type) {
	case map[string]any:
		object, ok := got.(map[string]any)
		for key, value := range want {
			ok = ok && holdsAll(object[key], value)
		}
		return ok
	case []any:
		list, ok := got.([]any)
		ok = ok && len(list) == len(want)
		for i, value := range want {
			ok = ok && holdsAll(list[i], value)
		}
		return ok
	}
	return got == want
}

func TestRecordThisRelease(t *testing.T) {
	if *record == "" {
		t.Skip("skipped: it writes testdata, and only when given -record")
	}
	folder := filepath.Join("testdata", *record)
	check(t, os.Mkdir(folder, 0o755))
	onBothStores(t, func(t *testing.T, store string) {
		data, err := json.Marshal(populate(t, store))
		check(t, err)
		files := filepath.Join(folder, storeName(store))
		check(t, os.WriteFile(files+".json", append(data, '\n'), 0o644))
		check(t, os.WriteFile(files+".sql", []byte(dump(t, store)), 0o644))
	})
}

func populate(t *testing.T, store string) recording {
	p := serve(t, store, "--max-points=5")
	long, _ := knapsack(0, recordedItems)
	small, _ := line(5)
	whole := p.post(small, `"method": "gpba-a"`)
	zoom := `{"parent": "` + whole.ID + `", ` + asking(small, `"within": ["a>=3"]`)[1:]
	was := recording{Answers: map[string]any{}, Stopped: p.post(long, `"time_limit": "10m"`)}
	was.StoppedPieces = p.post(mixedKnapsack(recordedMixedItems), `"pieces": true`)
	p.expect(p.send("PUT", runs+"/"+whole.ID+"/view", `{"fragment": "note=é"}`, "Authorization: Bearer "+whole.Token), 204, "")
	keep := func(c api.Created, status run.Status) {
		p.ends(c, status, "")
		for _, part := range []string{"", "/trace", "/view"} {
			path := runs + "/" + c.ID + part
			was.Answers[path] = decode[any](p, p.send("GET", path, ""), 200)
		}
	}
	for c, status := range map[api.Created]run.Status{
		whole:                               run.Complete,
		p.post(small, `"method": "gpba-a"`): run.Complete,
		p.post("\\ Café <b>'ü'</b>\n"+small, `"points": 3`):                                 run.Representation,
		decode[api.Created](p, p.send("POST", runs, zoom), 201):                             run.Representation,
		p.post(strings.Replace(small, "<= 4", "<= -1", 1), ""):                              run.Infeasible,
		p.post(sharedOut, `"data": {"plan.dat": "param total := 2;"}, "set": {"total": 3}`): run.Complete,
		p.post("max a: x\nmax b: y\nst\nx + 2 y <= 4", `"pieces": true`):                    run.Complete,
		was.Stopped:       run.Stopped,
		was.StoppedPieces: run.Stopped,
	} {
		keep(c, status)
	}
	p.kill()

	p = serve(t, store, "--max-run-size=8kB")
	was.StoppedGap = p.post(long, slowly+`, "gap": "2%"`)
	keep(was.StoppedGap, run.Stopped)
	p.kill()

	p = serve(t, store)
	keep(p.post(long, slowly+`, "gap": "10%"`), run.Approximate)
	was.Interrupted = p.post(long, slowly+`, "method": "augmecon2"`)
	v := watch(t, was.Interrupted, p)
	eventually(t, "points", func() bool { return len(v.seen()) >= 3 })
	check(t, p.cmd.Process.Signal(syscall.SIGSTOP)) // at once, since the run is short
	p.kill()
	was.Stopped.URL, was.Interrupted.URL, was.StoppedPieces.URL, was.StoppedGap.URL = "", "", "", ""
	check(t, connect(t, store).QueryRow(`SELECT max(version) FROM river_migration`).Scan(&was.RiverVersion))
	return was
}

// dump writes our tables and River's jobs as SQL that needs nothing of this
// machine or this day.
func dump(t *testing.T, store string) string {
	db := connect(t, store)
	_, err := db.Exec(`UPDATE river_job SET attempted_by = NULL`)
	check(t, err)
	var interrupted int
	check(t, db.QueryRow(`UPDATE solves SET lease_ends = 1 WHERE status = 'running' RETURNING id`).Scan(&interrupted))
	if isPostgres(store) {
		var dumped []byte
		for _, tables := range [][]string{{"--table=public.*", "--exclude-table=river_*"}, {"--table=river_job*", "--data-only"}} {
			part, err := exec.Command(pgtest.Tool(t, "pg_dump"), append(tables, "--inserts", "--no-owner", strings.TrimPrefix(store, "--database="))...).Output()
			check(t, err)
			dumped = append(dumped, part...)
		}
		return regexp.MustCompile(`(?m)^(--.*|\\(un)?restrict .*|SET transaction_timeout.*|)\n`).ReplaceAllString(string(dumped), "")
	}
	const ours = ` FROM sqlite_schema WHERE name NOT LIKE 'sqlite%' AND tbl_name NOT LIKE 'river%'`
	statements := texts(t, db, `SELECT sql`+ours+` ORDER BY type DESC`)
	for _, table := range append(texts(t, db, `SELECT name`+ours+` AND type = 'table'`), "river_job") {
		columns := texts(t, db, `SELECT 'quote("' || name || '")' FROM pragma_table_info('`+table+`')`)
		statements = append(statements, texts(t, db, fmt.Sprintf(
			`SELECT 'INSERT INTO %s VALUES (' || concat_ws(', ', %s) || ')' FROM %[1]s`, table, strings.Join(columns, ", ")))...)
	}
	return "BEGIN;\n" + strings.Join(statements, ";\n") + ";\nCOMMIT;\n"
}

func texts(t *testing.T, db *sql.DB, query string) (all []string) {
	rows, err := db.Query(query)
	check(t, err)
	defer rows.Close()
	for rows.Next() {
		all = append(all, "")
		check(t, rows.Scan(&all[len(all)-1]))
	}
	check(t, rows.Err())
	return all
}
