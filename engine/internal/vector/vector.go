// Package vector is arithmetic on short lists of numbers.
package vector

// Dot returns the scalar product. B is no shorter than a.
func Dot(a, b []float64) (sum float64) {
	for k := range a {
		sum += a[k] * b[k]
	}
	return sum
}
