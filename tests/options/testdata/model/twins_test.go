package model

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

type twin[T any] interface {
	queue[T]
	usual[T]
	PushAll(...T)
	DeleteFunc(func(T) bool) int
	Reorder()
}

// holdsTheSame makes the same calls of two queues, while their length swings between 0 and peak.
// Each must give the same answer with as many comparisons, and leave the same array.
func holdsTheSame[T any](t *testing.T, codec codec[T], slice, paged twin[T], peak int) {
	array := func(q twin[T]) (records []record) {
		for x := range q.All() {
			records = append(records, codec.out(x))
		}
		return records
	}
	rising := true
	for step := range uint64(max(6*peak, 8000)) {
		if n := slice.Len(); n >= peak || n == 0 {
			rising = n == 0
		}
		before := Comparisons
		want := callAtRandom(slice, codec, step, peak, rising)
		between := Comparisons
		got := callAtRandom(paged, codec, step, peak, rising)
		if got != want || Comparisons-between != between-before {
			t.Fatalf("%T, step %d: got %s, want %s; or the comparisons differ", paged, step, got, want)
		}
		// A long array takes long to compare, and a difference in it would last.
		if (slice.Len() < 300 || step%500 == 0) && (!slices.Equal(array(paged), array(slice)) || paged.Validate() != nil) {
			t.Fatalf("%T, step %d: the arrays differ after %s, or %v", paged, step, got, paged.Validate())
		}
	}
}

// callAtRandom makes the call that a seed stands for, and describes its result.
func callAtRandom[T any](q twin[T], codec codec[T], seed uint64, peak int, rising bool) string {
	r := rand.New(rand.NewPCG(seed, 1))
	fresh := func(n int) (all []T) {
		for range n {
			all = append(all, codec.in(record{r.Int32N(50), r.Int32N(int32(8 * peak))}))
		}
		return all
	}
	result := func(name string) func(T, bool) string {
		return func(x T, ok bool) string {
			if !ok {
				return name
			}
			return fmt.Sprint(name, codec.out(x))
		}
	}
	ends, hasEnds := q.(interface{ PopLast() (T, bool) })
	ids, hasIDs := q.(interface{ Delete(int32) (T, bool) })
	seconds, hasSecond := q.(interface{ Second() (T, bool) })
	index, hasIndex := q.(interface{ Remove(T) bool })

	switch op, rare := r.IntN(20), r.IntN(peak/4) < 10; {
	case op < 13 && rising:
		q.Push(fresh(1)[0])
	case op < 13 && hasEnds && op%2 == 0:
		return result("PopLast")(ends.PopLast())
	case op < 13:
		return result("Pop")(q.Pop())
	case op == 13:
		return result("PushPop")(q.PushPop(fresh(1)[0]), true)
	case op == 14:
		return result("Replace")(q.Replace(fresh(1)[0]))
	case op == 15 && hasIDs:
		return result("Delete")(ids.Delete(r.Int32N(int32(8 * peak))))
	case op == 16 && hasSecond:
		return result("Second")(seconds.Second())
	case op == 17 && hasIndex && rare && q.Len() > 0:
		return fmt.Sprint("Remove", index.Remove(slices.Collect(q.All())[r.IntN(q.Len())]))
	case op == 18 && rare:
		[]func(){q.Shrink, q.Reorder, func() { q.Grow(r.IntN(40)) }, func() { q.PushAll(fresh(r.IntN(20))...) }}[r.IntN(4)]()
	case op == 19 && rare && r.IntN(2) == 0:
		return fmt.Sprint("DeleteFunc", q.DeleteFunc(func(x T) bool { return codec.out(x).id%32 == int32(seed%32) }))
	case op == 19 && rare && r.IntN(30) == 0 && !rising:
		q.Clear()
	case op == 19 && rare:
		q.Init(fresh(q.Len() + r.IntN(9)))
	}
	return fmt.Sprint("length ", q.Len())
}
