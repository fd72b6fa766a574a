package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// BackUpSQLite copies the store in a folder to a new file, which is itself a
// SQLite database. A server may be using the store meanwhile.
func BackUpSQLite(ctx context.Context, folder, target string) error {
	if _, err := os.Stat(filepath.Join(folder, sqliteFile)); err != nil {
		return fmt.Errorf("no database in %s; name the server's folder with --data: %w", folder, err)
	}
	db, err := connectSQLite(folder, 1, "mode=ro")
	if err != nil {
		return err
	}
	defer db.Close()
	return writeWhole(target, func(path string) error {
		_, err := db.ExecContext(ctx, `VACUUM INTO $1`, path)
		return err
	})
}

// BackUpPostgres has pg_dump write a database to a new file, for pg_restore.
func BackUpPostgres(ctx context.Context, address, target string) error {
	address, password, err := forLibpq(address)
	if err != nil {
		return err
	}
	env := os.Environ()
	if password != "" {
		env = append(env, "PGPASSWORD="+password) // any user of the machine can read a command line
	}
	return writeWhole(target, func(path string) error {
		dump := exec.CommandContext(ctx, "pg_dump", "--format=custom", "--no-password", "--file="+path, "--dbname="+address)
		dump.Env = env
		if said, err := dump.CombinedOutput(); err != nil {
			return fmt.Errorf("running pg_dump, from PostgreSQL's client tools: %w %s", err, strings.TrimSpace(string(said)))
		}
		return nil
	})
}

// libpqSettings are the settings that pg_dump takes in an address. It refuses
// the others that a server takes, which are the driver's or the session's.
var libpqSettings = strings.Fields(`host hostaddr port dbname user passfile service options application_name
	fallback_application_name client_encoding connect_timeout tcp_user_timeout keepalives keepalives_idle
	keepalives_interval keepalives_count target_session_attrs load_balance_hosts require_auth requirepeer
	channel_binding gssencmode gsslib gssdelegation krbsrvname ssl sslmode sslnegotiation sslcompression sslcert sslcertmode
	sslkey sslpassword sslrootcert sslcrl sslcrldir sslsni ssl_min_protocol_version ssl_max_protocol_version`)

// forLibpq splits an address into one that pg_dump takes, and its password.
func forLibpq(address string) (rest, password string, err error) {
	database, err := url.Parse(address)
	if err != nil || database.Scheme == "" {
		return "", "", errors.New("expected a database address such as postgres://user@host/name")
	}
	password, _ = database.User.Password()
	password = cmp.Or(database.Query().Get("password"), password)
	settings := slices.DeleteFunc(strings.Split(database.RawQuery, "&"), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		return !slices.Contains(libpqSettings, name)
	})
	// URL.String would drop the slashes of an address without a host, which libpq needs.
	rest = database.Scheme + "://"
	if database.User != nil {
		rest += url.User(database.User.Username()).String() + "@"
	}
	rest += database.Host + database.EscapedPath()
	if len(settings) > 0 {
		rest += "?" + strings.Join(settings, "&")
	}
	return rest, password, nil
}

// writeWhole has fill write a private file, and names it target once it is
// whole and on the disk.
func writeWhole(target string, fill func(path string) error) error {
	if _, err := os.Lstat(target); err == nil {
		return fmt.Errorf("%s exists; choose a new name, since a backup never overwrites", target)
	}
	target, err := filepath.Abs(target)
	if err != nil {
		return err
	}
	partial, err := os.CreateTemp(filepath.Dir(target), ".partial-backup-*")
	if err != nil {
		return err
	}
	defer os.Remove(partial.Name())
	defer partial.Close()
	if err := fill(partial.Name()); err != nil {
		return err
	}
	if err := partial.Sync(); err != nil {
		return err
	}
	return os.Rename(partial.Name(), target)
}
