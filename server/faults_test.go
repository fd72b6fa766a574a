package server

import (
	"math/rand/v2"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
	"paretoscope/server/internal/pgtest"
)

func TestKills(t *testing.T) {
	onBothStores(t, func(t *testing.T, store string) {
		if isPostgres(store) {
			killAtRandom(t, store, 1) // each dead worker costs a lease
		} else {
			killAtRandom(t, store, 3)
		}
	})
}

func TestFiftyKills(t *testing.T) {
	fixture.Long(t)
	onBothStores(t, func(t *testing.T, store string) { killAtRandom(t, store, 50) })
}

// killAtRandom kills each kind of process once a round, always during a run,
// and checks every run against its true front.
func killAtRandom(t *testing.T, store string, rounds int) {
	needProc(t)
	var server, worker *process
	victims := []string{"solver", "server"}
	if isPostgres(store) {
		server, worker = serve(t, store, "--workers=0"), launch(t, "worker", store)
		victims = append(victims, "worker")
	} else {
		server = serve(t, store)
		worker = server
	}
	kill := func(victim string) bool {
		if victim == "solver" {
			return worker.signalSolvers(syscall.SIGKILL)
		}
		p := map[string]*process{"server": server, "worker": worker}[victim]
		p.kill()
		p.start()
		return true
	}

	random := rand.New(rand.NewPCG(1, 2))
	var v *viewer
	var front [][]float64
	var checked, points int
	slowest := map[string]time.Duration{}
	for kills := 0; kills < rounds*len(victims); {
		if v == nil {
			var model string
			model, front = knapsack(checked, 30)
			v = watch(t, server.post(model, slowly), server)
		}
		// Short pauses are likelier, so that kills also meet a run as it is handed out.
		time.Sleep(time.Duration(random.Float64() * random.Float64() * float64(400*time.Millisecond)))
		if victim := victims[kills%len(victims)]; !v.hasEnded() && kill(victim) {
			kills++
			killed := time.Now()
			v.awaitMore()
			slowest[victim] = max(slowest[victim], time.Since(killed).Round(time.Millisecond))
		}
		if v.hasEnded() || kills == rounds*len(victims) {
			v.completes(server, front)
			v, checked, points = nil, checked+1, points+len(front)
		}
	}
	t.Logf("%d kills each of %v; %d runs and %d points checked; longest wait for the next point: %v", rounds, victims, checked, points, slowest)
}

func TestAFrozenWorkerWakesToFindItsTurnOver(t *testing.T) {
	fixture.Long(t)
	t.Parallel()
	store := postgres(t)
	server, sleeper := serve(t, store, "--workers=0"), launch(t, "worker", store)
	c := server.post(endless(1), "")
	v := watch(t, c, server)
	v.awaitMore()
	check(t, sleeper.cmd.Process.Signal(syscall.SIGSTOP))
	heir := launch(t, "worker", store)
	eventually(t, "another worker to take over", func() bool { return strings.Contains(heir.log(), "turn began") })
	v.awaitMore()
	check(t, sleeper.cmd.Process.Signal(syscall.SIGCONT))
	eventually(t, "the stale turn to end", func() bool { return strings.Contains(sleeper.log(), "turn ended") })

	server.expect(server.control(c, "cancel", ""), 204, "")
	front := values(server.ends(c, run.Stopped, "was stopped").Points)
	v.wait()
	sameFront(t, v.seen(), slices.CompactFunc(front, slices.Equal))
}

func TestTwoServersAndTwoWorkersLoseOneOfEach(t *testing.T) {
	t.Parallel()
	needProc(t)
	store := postgres(t)
	doomedServer, server := serve(t, store, "--workers=0"), serve(t, store, "--workers=0")
	doomedWorker, worker := launch(t, "worker", store, "--workers=1"), launch(t, "worker", store, "--workers=1")
	fronts := map[*viewer][][]float64{}
	for seed := range 6 {
		model, front := knapsack(seed, 22)
		c := []*process{doomedServer, server}[seed%2].post(model, slowly)
		fronts[watch(t, c, doomedServer, server)] = front
	}
	// A frozen solver cannot finish before its worker dies.
	eventually(t, "the worker to be busy", func() bool { return doomedWorker.signalSolvers(syscall.SIGSTOP) })
	doomedWorker.kill()
	doomedServer.kill()
	for v, front := range fronts {
		v.completes(server, front)
	}
	worker.expect(worker.send("GET", "/metrics", ""), 200, `paretoscope_solves{status="running"} 0`)
}

func TestALostDatabaseDamagesNothing(t *testing.T) {
	t.Parallel()
	database := pgtest.Start(t)
	p := serve(t, "--database="+database.Database(t))
	model, front := knapsack(1, 36)
	c := p.post(model, slowly)
	v := watch(t, c, p)
	v.awaitMore()

	database.Crash()
	p.expect(p.send("POST", runs, asking(model, "")), 503, "cannot use its database")
	p.expect(p.send("GET", runs+"/"+c.ID, ""), 503, "cannot use its database")
	p.expect(p.send("GET", "/healthz", ""), 503, "cannot use its database")
	eventually(t, "the worker to give up", func() bool { return strings.Contains(p.log(), "turn ended") })
	database.Restart(t)
	v.completes(p, front)
	p.expect(p.send("GET", "/healthz", ""), 200, "ok")
}

func TestAShutdownKeepsRunsGoing(t *testing.T) {
	t.Parallel()
	p := serve(t, sqlite(t))
	v := watch(t, p.post(endless(1), ""), p)
	v.awaitMore()
	if status := p.end(syscall.SIGTERM); status != 0 || !strings.Contains(p.log(), "ending=shutdown") {
		t.Fatal("the server did not shut down in order; its exit status is", status)
	}
	p.start()
	v.awaitMore()
	if v.hasEnded() {
		t.Error("the run ended as", v.wait())
	}
}

func TestASolverThatAlwaysCrashesFails(t *testing.T) {
	t.Parallel()
	needProc(t)
	p := serve(t, sqlite(t))
	c := p.post(barren(), "")
	eventually(t, "the run to end", func() bool {
		p.signalSolvers(syscall.SIGKILL)
		return p.get(c).Status.Ended()
	})
	p.ends(c, run.Failed, "crashed 4 times")
}

func TestASolverThatHangsIsStopped(t *testing.T) {
	t.Parallel()
	needProc(t)
	p := serve(t, sqlite(t))
	timed, cancelled := p.post(barren(), `"time_limit": 1`), p.post(barren(), "")
	eventually(t, "the solvers to start", func() bool { return strings.Count(p.log(), "turn began") == 2 })
	p.expect(p.control(cancelled, "cancel", ""), 204, "")
	eventually(t, "the solvers to be killed", func() bool {
		p.signalSolvers(syscall.SIGSTOP)
		return strings.Count(p.log(), "turn ended") == 2
	})
	p.ends(timed, run.Stopped, "time limit")
	p.ends(cancelled, run.Stopped, "was stopped")
	if left := p.solvers(); len(left) > 0 {
		t.Error("these solvers live on:", left)
	}
}
