package driver

import (
	"encoding/binary"
	"hash/maphash"
	"math"
	"slices"

	"paretoscope/engine/internal/orthant"
	"paretoscope/engine/internal/program"
	"paretoscope/engine/model"
)

// An archive is all that a run has learnt: feasible points, and proofs.
type archive struct {
	scales []program.Scale
	exact  bool

	points   []*Point // in the order found
	byValues map[string]*Point
	// starts holds the first `filed` points. Some methods never search it, so the
	// others join only when one does.
	starts orthant.Index[*Point]
	filed  int

	proofs []*proof
	// corners files each proof under the negated least values that it may exclude.
	corners orthant.Index[*proof]
	// byGap files proofs under the hash of the bounds that they leave empty. It is
	// nil where cornerExcluded does without.
	byGap map[uint64]*proof

	scratch [model.MaxObjectives]float64
}

func newArchive(p *program.Program) archive {
	l := archive{scales: p.Scales, exact: p.Exact(), byValues: map[string]*Point{}}
	if l.exact && len(p.Scales) > 3 {
		l.byGap = map[uint64]*proof{}
	}
	return l
}

func keyOf(into []byte, z []float64) []byte {
	for _, v := range z {
		if v == 0 {
			v = 0 // not -0
		}
		into = binary.LittleEndian.AppendUint64(into, math.Float64bits(v))
	}
	return into
}

var seed = maphash.MakeSeed()

func hashOf(z []float64) uint64 {
	var buffer [8 * model.MaxObjectives]byte
	return maphash.Bytes(seed, keyOf(buffer[:0], z))
}

// known returns the point with the values z, give or take a solver's noise.
func (l *archive) known(z []float64) *Point {
	var buffer [8 * model.MaxObjectives]byte
	twin := l.byValues[string(keyOf(buffer[:0], z))]
	if twin != nil || l.exact {
		return twin
	}
	low, high := slices.Clone(z), slices.Clone(z)
	for k := range z {
		low[k] -= l.scales[k].Noise(z[k])
		high[k] += l.scales[k].Noise(z[k])
	}
	l.allStarts().Each(low, func(p *Point) bool {
		if orthant.Reaches(high, p.Z) {
			twin = p
		}
		return twin == nil
	})
	return twin
}

// addPoint returns the archive's point with the values of p, which is p itself
// if they are new, and the proofs that its existence refutes.
func (l *archive) addPoint(p *Point) (kept *Point, refuted []*proof) {
	if twin := l.known(p.Z); twin != nil {
		return twin, nil
	}
	p.Number = len(l.points)
	l.points = append(l.points, p)
	var buffer [8 * model.MaxObjectives]byte
	l.byValues[string(keyOf(buffer[:0], p.Z))] = p
	l.corners.Each(l.negated(p.Z), func(earlier *proof) bool {
		if earlier.excludes(p.Z) {
			earlier.refuted = true
			refuted = append(refuted, earlier)
		}
		return true
	})
	return p, refuted
}

func (l *archive) addProof(p *proof) {
	l.proofs = append(l.proofs, p)
	corner := l.negated(p.bounds)
	if p.point != nil {
		p.point.proofs = append(p.point.proofs, p)
		if k := p.goal.first; k >= 0 {
			corner[k] = -p.point.Z[k]
		}
	}
	l.corners.Add(corner, p)
	if l.byGap != nil {
		l.fileGap(p)
	}
}

func (l *archive) fileGap(p *proof) {
	gap := append(l.scratch[:0], p.bounds...)
	if p.point != nil {
		k := p.goal.first
		if k < 0 {
			return
		}
		gap[k] = p.point.Z[k] + 1
	}
	l.byGap[hashOf(gap)] = p
}

func (l *archive) allStarts() *orthant.Index[*Point] {
	for _, p := range l.points[l.filed:] {
		l.starts.Add(p.Z, p)
	}
	l.filed = len(l.points)
	return &l.starts
}

// fewPoints take less time to scan than to search.
const fewPoints = 64

// bestKnown returns the best point so far that meets the bounds, or nil. The
// first ruledOut points do not.
func (l *archive) bestKnown(bounds []float64, goal *Goal, ruledOut int) (best *Point) {
	if !goal.monotone {
		return nil
	}
	candidates := l.points[ruledOut:]
	if len(candidates) > fewPoints {
		return l.allStarts().Best(bounds, goal.prefers)
	}
	for _, p := range candidates {
		if orthant.Reaches(p.Z, bounds) && (best == nil || goal.prefers(p.Z, best.Z)) {
			best = p
		}
	}
	return best
}

// dominated reports whether a known point dominates p.
func (l *archive) dominated(p *Point) bool {
	return !l.allStarts().Each(p.Z, func(q *Point) bool { return q == p })
}

// settle looks for an earlier proof that answers a question, given the best
// point known for it: an optimum that still fits must be that very point.
func (l *archive) settle(q *Question, best *Point) (settled *proof) {
	if best != nil {
		for _, p := range best.proofs {
			if p.settles(q) {
				return p
			}
		}
		return nil
	}
	l.corners.Each(l.negated(q.Bounds), func(p *proof) bool {
		if p.point == nil && p.settles(q) {
			settled = p
		}
		return settled == nil
	})
	return settled
}

// excluded reports whether the proofs leave no room for a point within bounds.
// It goes beyond settle, since bounds that beat an optimum are infeasible too.
func (l *archive) excluded(bounds []float64) bool {
	return !l.corners.Each(l.negated(bounds), func(p *proof) bool { return !p.excludesAll(bounds) })
}

// cornerExcluded is excluded, for bounds that cannot be lowered without letting in a known
// point. A proof that covers those leaves exactly them empty, unless it does so by
// a tie-break or a weighted sum. With three objectives, finding those too saves 3%
// of the solves. With more it saves none, and may cost ten times what they do.
func (l *archive) cornerExcluded(bounds []float64) bool {
	if l.byGap == nil {
		return l.excluded(bounds)
	}
	p := l.byGap[hashOf(bounds)]
	return p != nil && p.excludesAll(bounds)
}

func (l *archive) negated(z []float64) []float64 { return orthant.Negated(&l.scratch, z) }
