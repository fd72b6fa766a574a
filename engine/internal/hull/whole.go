package hull

import "math/big"

// A wholePlane is a facet in whole numbers with no common divisor: its weights, and then its level.
type wholePlane []*big.Int

func wholeOf(x float64) *big.Int {
	n, _ := big.NewFloat(x).Int(nil)
	return n
}

func newWholePlane(weights []float64, level float64) (p wholePlane) {
	for _, w := range weights {
		p = append(p, wholeOf(w))
	}
	return append(p, wholeOf(level))
}

func (p wholePlane) weights() []float64 {
	weights := make([]float64, len(p)-1)
	for k := range weights {
		weights[k], _ = p[k].Float64()
	}
	return weights
}

func (p wholePlane) slackAt(z []float64) *big.Int {
	slack, term := new(big.Int).Set(p[len(z)]), new(big.Int)
	for k := range z {
		slack.Sub(slack, term.Mul(p[k], term.SetInt64(int64(z[k]))))
	}
	return slack
}

// through returns the mix of two planes that holds z, which lies beyond p and inside other.
func (p wholePlane) through(other wholePlane, z []float64) wholePlane {
	beyond, inside := p.slackAt(z), other.slackAt(z)
	mix, divisor, term := make(wholePlane, len(p)), new(big.Int), new(big.Int)
	for k := range mix {
		mix[k] = new(big.Int).Mul(inside, p[k])
		mix[k].Sub(mix[k], term.Mul(beyond, other[k]))
		divisor.GCD(nil, nil, divisor, mix[k])
	}
	for _, n := range mix {
		n.Quo(n, divisor)
	}
	return mix
}
