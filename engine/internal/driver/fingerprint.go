package driver

import (
	"encoding/binary"
	"fmt"
	"hash/crc64"
	"math"
	"sync"

	"paretoscope/engine/internal/solver"
	"paretoscope/engine/model"
)

// A fingerprint sums up numbers, to tell a changed model by. Stored logs hold the
// model's, so its recipe never changes.
type fingerprint struct {
	sum     uint64
	pending []byte
}

var crcTable = sync.OnceValue(func() *crc64.Table { return crc64.MakeTable(crc64.ECMA) })

func (f *fingerprint) add(numbers ...float64) {
	const batch = 4096
	for _, x := range numbers {
		f.pending = binary.LittleEndian.AppendUint64(f.pending, math.Float64bits(x+0)) // -0 + 0 is 0
	}
	if len(f.pending) >= batch {
		f.flush()
	}
}

func (f *fingerprint) flush() {
	f.sum, f.pending = crc64.Update(f.sum, crcTable(), f.pending), f.pending[:0]
}

func (f *fingerprint) String() string {
	f.flush()
	return fmt.Sprintf("%016x", f.sum)
}

func flag(set bool) float64 {
	if set {
		return 1
	}
	return 0
}

// modelFingerprint covers all of a model but its names.
func modelFingerprint(m *model.Model) string {
	var f fingerprint
	terms := func(terms []model.Term) {
		f.add(float64(len(terms)))
		for _, t := range terms {
			f.add(float64(t.Variable), t.Coefficient)
		}
	}
	for _, v := range m.Variables {
		f.add(v.Lower, v.Upper, flag(v.Integer))
	}
	for _, o := range m.Objectives {
		f.add(o.Sense.Sign(), o.Constant)
		terms(o.Terms)
	}
	for _, c := range m.Constraints {
		f.add(c.Lower, c.Upper)
		terms(c.Terms)
	}
	return f.String()
}

// problemFingerprint changes whenever the same model is compiled otherwise.
func problemFingerprint(p *solver.Problem) string {
	var f fingerprint
	linear := func(l solver.Linear) {
		f.add(float64(len(l.Columns)), flag(l.Whole))
		for i, j := range l.Columns {
			f.add(float64(j), l.Values[i])
		}
	}
	for j := range p.Lower {
		f.add(p.Lower[j], p.Upper[j], flag(p.Integer[j]))
	}
	for _, o := range p.Objectives {
		linear(o)
	}
	for _, r := range p.Rows {
		f.add(r.Lower, r.Upper)
		linear(r.Linear)
	}
	return f.String()
}
