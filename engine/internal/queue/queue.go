// Package queue is a priority queue.
package queue

import "slices"

// A Queue hands out the item of the highest rank first. It is a binary heap that
// keeps ranks beside the items: container/heap would follow a pointer and call
// an interface for each comparison, which showed in the profile of large fronts.
type Queue[T any] struct{ heap []ranked[T] }

type ranked[T any] struct {
	rank, tieBreak float64
	item           T
}

func (a *ranked[T]) before(b *ranked[T]) bool {
	return a.rank > b.rank || a.rank == b.rank && a.tieBreak > b.tieBreak
}

// Len counts the items.
func (q *Queue[T]) Len() int { return len(q.heap) }

// Push adds an item. Of two with the same rank, the higher tieBreak leaves first.
func (q *Queue[T]) Push(item T, rank, tieBreak float64) {
	q.heap = append(q.heap, ranked[T]{rank, tieBreak, item})
	for i := len(q.heap) - 1; i > 0 && q.heap[i].before(&q.heap[(i-1)/2]); i = (i - 1) / 2 {
		q.heap[i], q.heap[(i-1)/2] = q.heap[(i-1)/2], q.heap[i]
	}
}

// First returns the item that Pop would.
func (q *Queue[T]) First() T { return q.heap[0].item }

// Pop takes out the item of the highest rank. There must be one.
func (q *Queue[T]) Pop() T {
	item, last := q.heap[0].item, len(q.heap)-1
	q.heap[0] = q.heap[last]
	q.heap = slices.Delete(q.heap, last, last+1)
	q.sink(0)
	return item
}

// Prune drops the items that are no longer wanted.
func (q *Queue[T]) Prune(unwanted func(T) bool) {
	q.heap = slices.DeleteFunc(q.heap, func(r ranked[T]) bool { return unwanted(r.item) })
	for i := len(q.heap)/2 - 1; i >= 0; i-- {
		q.sink(i)
	}
}

func (q *Queue[T]) sink(i int) {
	for child := 2*i + 1; child < len(q.heap); i, child = child, 2*child+1 {
		if child+1 < len(q.heap) && q.heap[child+1].before(&q.heap[child]) {
			child++
		}
		if !q.heap[child].before(&q.heap[i]) {
			return
		}
		q.heap[i], q.heap[child] = q.heap[child], q.heap[i]
	}
}
