// Package orthant finds, among many vectors, those that are at least as large
// as a given one in every coordinate.
package orthant

import (
	"math"
	"math/bits"
	"slices"

	"paretoscope/engine/model"
)

// Reaches reports whether a is at least b in every coordinate of b.
func Reaches(a, b []float64) bool {
	a = a[:len(b)]
	for k, v := range b {
		if a[k] < v {
			return false
		}
	}
	return true
}

// Negated writes -v over buffer. An index of negated keys finds those that are
// at most a vector.
func Negated(buffer *[model.MaxObjectives]float64, v []float64) []float64 {
	for k := range v {
		buffer[k] = -v[k]
	}
	return buffer[:len(v)]
}

// An Index is a k-d tree in which each node knows the largest coordinates
// below it, so that a search skips every subtree that falls short. The zero
// value is empty. Keys may be infinite, and all have one coordinate per objective.
type Index[T comparable] struct {
	root *node[T]
}

type entry[T any] struct {
	key  []float64
	item T
}

// A node holds its coordinates by value, since searches wait mostly for memory.
type node[T comparable] struct {
	low, high *node[T] // nil in a leaf
	size      int
	axis      int
	cut       float64
	top       [model.MaxObjectives]float64

	keys  []float64 // of a leaf's items, end to end
	items []T
}

func (n *node[T]) key(i, dimension int) []float64 { return n.keys[i*dimension:][:dimension] }

const (
	leafSize = 32 // under 64, so that a word holds a bit for each item
	// Methods sweep the front in order, which would grow the tree into a list.
	// So a subtree is built anew once one side holds this share of it.
	lopsided = 0.95
)

// Add files an item under a key.
func (x *Index[T]) Add(key []float64, item T) {
	e := entry[T]{key, item}
	if x.root == nil {
		x.root = build([]entry[T]{e}, 0)
		return
	}
	for n := x.root; ; {
		n.size++
		raise(n.top[:], key)
		if n.low == nil {
			n.keys, n.items = append(n.keys, key...), append(n.items, item)
			if n.size > leafSize {
				*n = *build(n.gather(make([]entry[T], 0, n.size), len(key)), n.axis)
			}
			return
		}
		next := n.low
		if key[n.axis] > n.cut || key[n.axis] == n.cut && n.high.size < n.low.size {
			next = n.high
		}
		if n.size > 4*leafSize && float64(next.size) > lopsided*float64(n.size) {
			*n = *build(n.gather(append(make([]entry[T], 0, n.size), e), len(key)), n.axis)
			return
		}
		n = next
	}
}

// Remove takes out an item that was added under key.
func (x *Index[T]) Remove(key []float64, item T) {
	if x.root != nil {
		x.root.remove(key, item)
	}
}

// Each calls visit, until it returns false, for every item whose key reaches
// floor. It reports whether it got to the end. The index must not change meanwhile.
func (x *Index[T]) Each(floor []float64, visit func(T) bool) bool {
	return x.root == nil || x.root.each(floor, visit)
}

// Best returns the item whose key reaches floor and is beaten by no other such
// key, or the zero T. Raising a coordinate of a must never make beats(a, b) false.
func (x *Index[T]) Best(floor []float64, beats func(a, b []float64) bool) T {
	var best entry[T]
	if x.root != nil {
		x.root.best(floor, beats, &best)
	}
	return best.item
}

func (n *node[T]) each(floor []float64, visit func(T) bool) bool {
	if !Reaches(n.top[:], floor) {
		return true
	}
	if n.low != nil {
		return n.high.each(floor, visit) && n.low.each(floor, visit)
	}
	for set := n.reaching(floor); set != 0; set &= set - 1 {
		if !visit(n.items[bits.TrailingZeros64(set)]) {
			return false
		}
	}
	return true
}

// reaching returns a bit for each item of a leaf whose key reaches floor. It
// does not branch on the comparisons, which no processor could predict.
func (n *node[T]) reaching(floor []float64) uint64 {
	set, keys := uint64(1)<<len(n.items)-1, n.keys
	for k, least := range floor {
		var column uint64
		for i := len(keys) - len(floor) + k; i >= 0; i -= len(floor) {
			column = column<<1 | bit(keys[i] >= least)
		}
		if set &= column; set == 0 {
			break
		}
	}
	return set
}

func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

func (n *node[T]) best(floor []float64, beats func(a, b []float64) bool, best *entry[T]) {
	if n.size == 0 || !Reaches(n.top[:], floor) || best.key != nil && !beats(n.top[:len(floor)], best.key) {
		return
	}
	if n.low != nil {
		first, second := n.high, n.low
		if Reaches(second.top[:], floor) && beats(second.top[:len(floor)], first.top[:len(floor)]) {
			first, second = second, first
		}
		first.best(floor, beats, best)
		second.best(floor, beats, best)
		return
	}
	for i, item := range n.items {
		if key := n.key(i, len(floor)); Reaches(key, floor) && (best.key == nil || beats(key, best.key)) {
			*best = entry[T]{key, item}
		}
	}
}

func (n *node[T]) remove(key []float64, item T) bool {
	if !Reaches(n.top[:], key) {
		return false
	}
	if n.low == nil {
		i := slices.Index(n.items, item)
		if i < 0 {
			return false
		}
		last := len(n.items) - 1
		copy(n.key(i, len(key)), n.key(last, len(key)))
		n.items[i] = n.items[last]
		n.keys, n.items = n.keys[:last*len(key)], slices.Delete(n.items, last, last+1)
	} else if v := key[n.axis]; (v > n.cut || !n.low.remove(key, item)) && (v < n.cut || !n.high.remove(key, item)) {
		return false
	}
	n.size--
	if n.low != nil && n.size <= leafSize/2 {
		n.becomeLeaf(n.gather(nil, len(key)), len(key))
	}
	for k, v := range key {
		if v == n.top[k] {
			n.measure(len(key))
			break
		}
	}
	return true
}

func (n *node[T]) gather(into []entry[T], dimension int) []entry[T] {
	if n.low != nil {
		return n.high.gather(n.low.gather(into, dimension), dimension)
	}
	for i, item := range n.items {
		into = append(into, entry[T]{n.key(i, dimension), item})
	}
	return into
}

func (n *node[T]) becomeLeaf(entries []entry[T], dimension int) {
	n.low, n.high = nil, nil
	n.keys, n.items = make([]float64, 0, (leafSize+1)*dimension), make([]T, 0, leafSize+1)
	for _, e := range entries {
		n.keys, n.items = append(n.keys, e.key...), append(n.items, e.item)
	}
}

// measure sets top from what lies directly below.
func (n *node[T]) measure(dimension int) {
	for k := range dimension {
		n.top[k] = math.Inf(-1)
	}
	if n.low != nil {
		raise(n.top[:], n.low.top[:dimension])
		raise(n.top[:], n.high.top[:dimension])
	}
	for i := range n.items {
		raise(n.top[:], n.key(i, dimension))
	}
}

func raise(top, key []float64) {
	for k, v := range key {
		top[k] = max(top[k], v)
	}
}

// build makes a balanced tree, cutting each coordinate in turn.
func build[T comparable](entries []entry[T], axis int) *node[T] {
	dimension := len(entries[0].key)
	n := &node[T]{size: len(entries), axis: axis}
	if len(entries) <= leafSize {
		n.becomeLeaf(entries, dimension)
	} else {
		middle := len(entries) / 2
		partition(entries, middle, axis)
		n.cut = entries[middle].key[axis]
		n.low = build(entries[:middle], (axis+1)%dimension)
		n.high = build(entries[middle:], (axis+1)%dimension)
	}
	n.measure(dimension)
	return n
}

// partition puts at position nth the entry that sorting along axis would, with
// none larger before it and none smaller after it (Hoare's selection).
func partition[T any](entries []entry[T], nth, axis int) {
	for left, right := 0, len(entries)-1; left < right; {
		pivot := entries[nth].key[axis]
		i, j := left, right
		for i <= j {
			for entries[i].key[axis] < pivot {
				i++
			}
			for entries[j].key[axis] > pivot {
				j--
			}
			if i <= j {
				entries[i], entries[j] = entries[j], entries[i]
				i, j = i+1, j-1
			}
		}
		if j < nth {
			left = i
		}
		if nth < i {
			right = j
		}
	}
}

// Lower brings each coordinate of v down to z's, where that is less.
func Lower(v, z []float64) {
	for k := range v {
		v[k] = min(v[k], z[k])
	}
}
