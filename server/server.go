// Package server hosts Paretoscope: the page, the API, the queue and the
// workers. Each command is a struct of flags, tagged for the kong parser, and
// docs/hosting.md is their manual. In a struct filled in by hand, a limit
// that is left at zero is lifted.
package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/netip"
	"time"

	"paretoscope/server/internal/child"
	"paretoscope/server/internal/routes"
	"paretoscope/server/internal/store"
)

// Serve is the command that serves the page and the API, and solves runs.
type Serve struct {
	Addr listenAddress `default:"127.0.0.1:8080" help:"Address to listen on."`
	location

	Key          string    `placeholder:"KEY" env:"PARETOSCOPE_KEY" help:"Key needed to start a run. Links stay readable without it."`
	PublicURL    publicURL `name:"public-url" placeholder:"URL" help:"Address that people use, behind a reverse proxy. It may have a path."`
	TrustedProxy []network `placeholder:"CIDR" help:"Proxy whose X-Forwarded-For header is believed."`
	Retention    period    `placeholder:"30d" help:"Delete runs this long after they were started (default: keep them)."`
	solving

	MaxRunTime   period   `group:"Limits (0 lifts one)" default:"1h" help:"Solving time of a run, and of each continuation."`
	MaxModelSize byteSize `group:"Limits (0 lifts one)" default:"16MB" help:"Size of a request that starts a run or imports a file."`
	MaxReadTime  period   `group:"Limits (0 lifts one)" default:"30s" help:"Time to expand a model or import a file, before a run starts."`
	MaxQueue     count    `group:"Limits (0 lifts one)" default:"500" help:"Runs waiting."`
	MaxStreams   count    `group:"Limits (0 lifts one)" default:"2000" help:"Open event streams."`
	MaxRequests  count    `group:"Limits (0 lifts one)" default:"6000" help:"Requests a minute from one address."`
	MaxStarts    count    `group:"Limits (0 lifts one)" default:"600" help:"Runs started a minute from one address."`
}

// Validate refuses flags that contradict each other.
func (c *Serve) Validate() error {
	if c.slots() == 0 && c.Database == "" {
		return errors.New("with --workers 0 nothing would solve the runs; separate workers need --database")
	}
	return nil
}

// Execute serves until ctx is done. It writes its address to out, and its log to logs.
func (c *Serve) Execute(ctx context.Context, out, logs io.Writer) error {
	n, err := openNode(ctx, c.Addr, c.location, c.solving, logs)
	if err != nil {
		return err
	}
	defer n.close()
	proxies := make([]netip.Prefix, len(c.TrustedProxy))
	for i, p := range c.TrustedProxy {
		proxies[i] = p.prefix
	}
	if !n.onLoopback() && c.Key == "" {
		n.log.Warn("anyone who can reach this address can start runs; --key restricts that")
	}
	handler := routes.New(ctx, n.store, routes.Settings{
		PublicURL: c.PublicURL.url, TrustedProxies: proxies, Loopback: n.onLoopback(), Key: c.Key,
		Capacity: store.Capacity{Queue: int(c.MaxQueue), Bytes: int64(c.MaxStorage)},
		RunTime:  time.Duration(c.MaxRunTime), Points: int(c.MaxPoints), ModelBytes: int64(c.MaxModelSize),
		ReadTime: time.Duration(c.MaxReadTime), Memory: int64(c.MaxMemory),
		Streams: int(c.MaxStreams), Requests: int(c.MaxRequests), Starts: int(c.MaxStarts),
	}, n.log, n.metrics)
	fmt.Fprintf(out, "Paretoscope is at http://%s\n", n.listener.Addr())
	return n.run(ctx, handler, time.Duration(c.Retention))
}

// Worker is the command that solves the runs queued in a PostgreSQL database.
type Worker struct {
	Database string        `required:"" placeholder:"URL" env:"PARETOSCOPE_DATABASE" help:"The servers' PostgreSQL database (postgres://...)."`
	Addr     listenAddress `placeholder:"HOST:PORT" help:"Address for /healthz and /metrics (default: none)."`
	solving
}

// Validate refuses a worker that would do nothing.
func (c *Worker) Validate() error {
	if c.slots() == 0 {
		return errors.New("a worker needs --workers 1 or more")
	}
	return nil
}

// Execute works until ctx is done, and writes its log to logs.
func (c *Worker) Execute(ctx context.Context, logs io.Writer) error {
	if c.Database == "" {
		return errors.New("a worker needs the address of a database in --database")
	}
	n, err := openNode(ctx, c.Addr, location{Database: c.Database}, c.solving, logs)
	if err != nil {
		return err
	}
	defer n.close()
	return n.run(ctx, routes.NewMonitor(n.store, routes.Settings{Loopback: n.onLoopback()}, n.log, n.metrics), 0)
}

// Backup is the command that copies every run to one file.
type Backup struct {
	File string `arg:"" type:"path" help:"New file to write: a SQLite database, or with --database an archive for pg_restore."`
	location
}

// Execute writes the backup. Servers may be running meanwhile.
func (c *Backup) Execute(ctx context.Context) error {
	if c.Database != "" {
		return store.BackUpPostgres(ctx, c.Database, c.File)
	}
	folder, err := c.folder()
	if err != nil {
		return err
	}
	return store.BackUpSQLite(ctx, folder, c.File)
}

// SolverProcess is the child in which Serve and Worker solve each run, and in
// which Serve reads files. They start their own executable with the argument
// solver-process, which must lead here.
func SolverProcess(stdin io.Reader) error { return child.Main(stdin) }
