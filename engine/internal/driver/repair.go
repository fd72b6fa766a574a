package driver

import (
	"slices"

	"paretoscope/engine/run"
)

// learn adds a point to the archive, and returns the one that stands for it
// there. If the point refutes earlier answers, the method must start over.
func (d *Driver) learn(p *Point) *Point {
	p, refuted := d.archive.addPoint(p)
	d.refuteCuts(p.Z)
	if len(d.candidates.points) > 0 {
		d.retire(func(z []float64) bool { return d.asGood(p.Z, z) && !slices.Equal(p.Z, z) })
	}
	if len(refuted) > 0 {
		d.repairs += len(refuted)
		d.stale, d.proven = true, nil
		d.emit(run.Entry{Answer: d.encode(record{Kind: kindWitness, X: &p.x})})
		d.withdrawUnproven()
	}
	return p
}

// withdrawUnproven takes off the front each point that rests on a wrong answer.
// If it is non-dominated after all, the method finds it again.
func (d *Driver) withdrawUnproven() {
	d.front = slices.DeleteFunc(d.front, func(p *Point) bool {
		if !p.doubtful() && !d.archive.dominated(p) {
			return false
		}
		d.emit(run.Entry{Withdrawn: p.shown.Objectives})
		p.shown = nil
		return true
	})
}

// doubtful reports whether the latest answer with p has been refuted, and no
// other proves it non-dominated.
func (p *Point) doubtful() bool {
	return len(p.proofs) > 0 && p.proofs[len(p.proofs)-1].refuted && !p.efficient()
}

// asked identifies a question.
type asked struct {
	bounds string
	goal   *Goal
}

// startOver prepares for the method to run again from its beginning.
func (d *Driver) startOver() {
	d.stale, d.catchingUp, d.unproven = false, true, nil
	d.answered = make(map[asked]*proof, len(d.archive.proofs))
	for _, p := range d.archive.proofs {
		d.answered[asked{string(keyOf(nil, p.bounds)), p.goal}] = p
	}
}

// answeredBefore returns the answer that an earlier attempt got to this very
// question, or nil.
func (d *Driver) answeredBefore(q *Question) *proof {
	if len(d.answered) == 0 {
		return nil
	}
	return d.answered[asked{string(keyOf(nil, q.Bounds)), q.Goal}]
}

// Repairs counts the answers that a later point refuted.
func (d *Driver) Repairs() int {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.repairs
}

func (d *Driver) isStale() bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.stale
}
