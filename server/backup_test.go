package server

import (
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"paretoscope/server/internal/pgtest"
)

func TestABackupOfALiveServerRestores(t *testing.T) {
	onBothStores(t, func(t *testing.T, store string) {
		original := serve(t, store)
		model, front := workshop(t)
		c := original.post(model, "")
		watch(t, c, original).completes(original, front)

		folder := t.TempDir()
		file := filepath.Join(folder, "paretoscope.db")
		backUp := func() ([]byte, error) {
			cmd := command("backup", store, file)
			if isPostgres(store) {
				cmd = command("backup", store+"&pool_max_conns=4&search_path=public", file)
				cmd.Env = append(cmd.Env, "PATH="+filepath.Dir(pgtest.Tool(t, "pg_dump"))+":"+os.Getenv("PATH"))
			}
			return cmd.CombinedOutput()
		}
		if said, err := backUp(); err != nil {
			t.Fatalf("%v: %s", err, said)
		}
		if said, err := backUp(); err == nil || !strings.Contains(string(said), "never overwrites") {
			t.Errorf("a second backup to the same file said: %s", said)
		}

		copied := "--data=" + folder
		if isPostgres(store) {
			copied = postgres(t)
			restore := exec.Command(pgtest.Tool(t, "pg_restore"), strings.Replace(copied, "--database", "--dbname", 1), file)
			if said, err := restore.CombinedOutput(); err != nil {
				t.Fatalf("%v: %s", err, said)
			}
		}
		restored := serve(t, copied)
		if got, want := restored.get(c), original.get(c); !reflect.DeepEqual(got, want) {
			t.Errorf("restored %+v\nwant %+v", got, want)
		}
		model, front = line(5)
		watch(t, restored.post(model, ""), restored).completes(restored, front)
		restored.expect(restored.control(c, "delete", ""), 204, "")
	})
}
