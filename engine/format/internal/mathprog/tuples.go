package mathprog

import (
	"math/bits"
	"slices"
)

// maxDimension is the most components that a tuple may have, as in GLPK.
const maxDimension = 20

// A tupleSet holds distinct tuples of one dimension, in the order in which they came.
type tupleSet struct {
	dimension, size int
	atoms           []atom
	// table is a hash table with linear probing, of positions from 1. It is built
	// at the first search, since many sets are only ever walked.
	table  []int32
	slices map[uint32]*sliceIndex
}

func (s *tupleSet) at(i int) []atom { return s.atoms[i*s.dimension : (i+1)*s.dimension] }

func (s *tupleSet) bytes() int { return 100 + 4*len(s.atoms) + 12*s.size }

func hash(key []atom) uint64 {
	var h uint64
	for _, a := range key {
		h = (bits.RotateLeft64(h, 29) ^ uint64(uint32(a))) * 0x9e3779b97f4a7c15
	}
	return h >> 32
}

// find returns the position of a tuple, or -1.
func (s *tupleSet) find(key []atom) int {
	if s.size == 0 {
		return -1
	}
	if s.table == nil {
		s.rebuild()
	}
	mask := uint64(len(s.table) - 1)
	for h := hash(key) & mask; ; h = (h + 1) & mask {
		if i := int(s.table[h]) - 1; i < 0 || slices.Equal(s.at(i), key) {
			return i
		}
	}
}

func (s *tupleSet) has(key []atom) bool { return s.find(key) >= 0 }

// add appends a tuple unless the set has it, and reports whether it did.
func (s *tupleSet) add(key []atom) bool {
	if s.has(key) {
		return false
	}
	s.push(key)
	return true
}

// push appends a tuple that is known to be new.
func (s *tupleSet) push(key []atom) {
	s.atoms = append(s.atoms, key...)
	s.size++
	s.slices = nil
	if 2*s.size > len(s.table) {
		s.table = nil
	} else {
		s.enter(s.size - 1)
	}
}

func (s *tupleSet) rebuild() {
	s.table = make([]int32, 2<<bits.Len(uint(s.size+2)))
	for i := range s.size {
		s.enter(i)
	}
}

func (s *tupleSet) enter(i int) {
	mask := uint64(len(s.table) - 1)
	h := hash(s.at(i)) & mask
	for s.table[h] != 0 {
		h = (h + 1) & mask
	}
	s.table[h] = int32(i + 1)
}

// A sliceIndex groups the tuples of a set by some of their components.
type sliceIndex struct {
	keys      tupleSet
	positions [][]int32
}

// slice returns the positions of the tuples that equal key at the components in mask.
func (s *tupleSet) slice(mask uint32, key []atom) []int32 {
	index := s.slices[mask]
	if index == nil {
		index = s.indexBy(mask)
	}
	if i := index.keys.find(key); i >= 0 {
		return index.positions[i]
	}
	return nil
}

func (s *tupleSet) indexBy(mask uint32) *sliceIndex {
	index := &sliceIndex{keys: tupleSet{dimension: bits.OnesCount32(mask)}}
	var key []atom
	for i := range s.size {
		key = key[:0]
		for c, a := range s.at(i) {
			if mask>>c&1 == 1 {
				key = append(key, a)
			}
		}
		group := index.keys.find(key)
		if group < 0 {
			group, index.positions = index.keys.size, append(index.positions, nil)
			index.keys.push(key)
		}
		index.positions[group] = append(index.positions[group], int32(i))
	}
	if s.slices == nil {
		s.slices = map[uint32]*sliceIndex{}
	}
	s.slices[mask] = index
	return index
}
