package server

import (
	"errors"
	"fmt"
	"io"
	"log/slog"
	"math"
	"net"
	"net/netip"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"paretoscope/internal/memory"
)

// location is the flags that say where runs are kept.
type location struct {
	Data     string `type:"path" placeholder:"DIR" env:"PARETOSCOPE_DATA" help:"Folder for the SQLite database (default: paretoscope in the user's data folder)."`
	Database string `placeholder:"URL" env:"PARETOSCOPE_DATABASE" help:"Use this PostgreSQL database (postgres://...) in place of SQLite."`
}

func (l location) folder() (string, error) {
	if l.Data != "" {
		return l.Data, nil
	}
	if data := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(data) {
		return filepath.Join(data, "paretoscope"), nil
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("name a folder for the runs with --data: %w", err)
	}
	if runtime.GOOS == "darwin" {
		return filepath.Join(home, "Library", "Application Support", "paretoscope"), nil
	}
	return filepath.Join(home, ".local", "share", "paretoscope"), nil
}

// solving is the flags that serve and worker share.
type solving struct {
	Workers  *count `placeholder:"N" help:"Runs solved at a time (default: one per core, and at least 2)."`
	Threads  count  `placeholder:"N" help:"Most threads for one run (default: one per core, and at most 4)."`
	HighsLib string `type:"existingfile" placeholder:"FILE" help:"HiGHS shared library to use in place of the embedded one."`

	LogFormat string     `enum:"text,json" default:"text" help:"Form of the log: text or json."`
	LogLevel  slog.Level `default:"info" help:"Least level logged: debug, info, warn or error."`

	MaxMemory  byteSize `group:"Limits (0 lifts one)" default:"2GB" help:"Memory of one process that solves or reads a model."`
	MaxPoints  count    `group:"Limits (0 lifts one)" default:"100000" help:"Points of one run."`
	MaxRunSize byteSize `group:"Limits (0 lifts one)" default:"500MB" help:"Stored size of one run."`
	MaxStorage byteSize `group:"Limits (0 lifts one)" default:"20GB" help:"Stored size of all runs."`
}

func (s solving) slots() int {
	if s.Workers != nil {
		return int(*s.Workers)
	}
	return max(2, runtime.GOMAXPROCS(0))
}

func (s solving) logger(w io.Writer) *slog.Logger {
	options := &slog.HandlerOptions{Level: s.LogLevel}
	if s.LogFormat == "json" {
		return slog.New(slog.NewJSONHandler(w, options))
	}
	return slog.New(slog.NewTextHandler(w, options))
}

// A count is a whole number that is not negative.
type count int

func (c *count) UnmarshalText(text []byte) error {
	n, err := strconv.ParseInt(string(text), 10, 32)
	if err != nil || n < 0 {
		return fmt.Errorf("expected a whole number, 0 or more, found %q", text)
	}
	*c = count(n)
	return nil
}

type byteSize memory.Size

func (b *byteSize) UnmarshalText(text []byte) error { return (*memory.Size)(b).UnmarshalText(text) }

// A period is a duration that may also be in days.
type period time.Duration

func (p *period) UnmarshalText(text []byte) error {
	spelled, unit := string(text), time.Duration(1)
	if days, ok := strings.CutSuffix(spelled, "d"); ok {
		spelled, unit = days+"h", 24
	}
	d, err := time.ParseDuration(spelled)
	if err != nil || d < 0 || d > math.MaxInt64/unit {
		return fmt.Errorf("expected a time such as 90s, 10m, 2h or 30d, found %q", text)
	}
	*p = period(d * unit)
	return nil
}

type listenAddress string

func (a *listenAddress) UnmarshalText(text []byte) error {
	_, port, err := net.SplitHostPort(string(text))
	if _, bad := strconv.ParseUint(port, 10, 16); err != nil || bad != nil {
		return fmt.Errorf("expected a host and a port such as 127.0.0.1:8080, found %q", text)
	}
	*a = listenAddress(text)
	return nil
}

type publicURL struct{ url *url.URL }

var plainPath = regexp.MustCompile(`^(/[\w~-][\w.~-]*)*$`)

func (p *publicURL) UnmarshalText(text []byte) error {
	u, err := url.Parse(strings.TrimRight(string(text), "/"))
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" || !plainPath.MatchString(u.Path) ||
		u.User != nil || u.RawQuery != "" || u.Fragment != "" {
		return fmt.Errorf("expected an address such as https://example.edu/pareto, found %q", text)
	}
	// Paths are taken with the prefix or without, so the two must differ.
	if slices.Contains([]string{"/r", "/api", "/api/v1", "/assets", "/healthz", "/metrics"}, u.Path) {
		return errors.New("the server uses the path " + u.Path + " itself; choose another prefix")
	}
	p.url = u
	return nil
}

// A network is an address, or a range of them such as 10.0.0.0/8.
type network struct{ prefix netip.Prefix }

func (n *network) UnmarshalText(text []byte) error {
	if address, err := netip.ParseAddr(string(text)); err == nil {
		n.prefix = netip.PrefixFrom(address, address.BitLen())
	} else if n.prefix, err = netip.ParsePrefix(string(text)); err != nil {
		return fmt.Errorf("expected an address such as 127.0.0.1 or a range such as 10.0.0.0/8, found %q", text)
	}
	return nil
}
