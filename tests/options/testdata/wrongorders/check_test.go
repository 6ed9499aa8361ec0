package model

import (
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unsafe"
)

type queue[T any] interface {
	Push(T)
	Pop() (T, bool)
	PushPop(T) T
	Replace(T) (T, bool)
	Len() int
	All() iter.Seq[T]
}

// saboteur makes elements, and spoils their order.
type saboteur[T any] struct {
	element func(id int32, key int32) T
	id      func(T) int32
	spoil   func(id int32, key int32) // runs between calls; the id may have left already
}

// givesAllBack checks that each element comes out once. The last size is past every
// one at which a queue changes course.
func givesAllBack[T any](t *testing.T, q queue[T], s saboteur[T]) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, n := range append(slices.Repeat([]int32{12, 25, 100, 1500}, 20), 150000) {
		reflect.ValueOf(q).Elem().SetZero()
		var seen []int
		values := []int32{3, 1 << 30}[r.IntN(2)]
		if n > 1500 {
			values = 1 << 30
		}
		next := func() T {
			seen = append(seen, 0)
			return s.element(int32(len(seen)-1), r.Int32N(values))
		}
		cause := panicOf(func() {
			for range n {
				q.Push(next())
			}
			for q.Len() > 0 {
				if r.IntN(4) == 0 {
					s.spoil(r.Int32N(int32(len(seen))), r.Int32N(values))
				}
				var out T
				switch r.IntN(8) {
				case 0:
					out = q.PushPop(next())
				case 1:
					out, _ = q.Replace(next())
				default:
					out, _ = q.Pop()
				}
				seen[s.id(out)]++
			}
		})
		mayPanic := strings.Contains(fmt.Sprintf("%T", q), "amortized") && strings.Contains(cause, "inconsistent order")
		if cause != "" && !mayPanic {
			t.Errorf("%T of %d: %s", q, n, cause)
			return
		}
		for x := range q.All() {
			seen[s.id(x)]++
		}
		if id := slices.IndexFunc(seen, func(times int) bool { return times != 1 }); id >= 0 {
			t.Errorf("%T of %d: element %d came back %d times", q, n, id, seen[id])
			return
		}
	}
}

func panicOf(run func()) (cause string) {
	defer func() {
		if p := recover(); p != nil {
			cause = fmt.Sprint(p)
		}
	}()
	run()
	return ""
}

func survivesNaN(t *testing.T, q queue[Float[int32]]) {
	givesAllBack(t, q, saboteur[Float[int32]]{
		element: func(id, key int32) Float[int32] {
			if id%10 == 9 {
				return Float[int32]{math.Copysign(math.NaN(), float64(key%2)-0.5), id}
			}
			return Float[int32]{float64(key), id}
		},
		id:    func(x Float[int32]) int32 { return x.ID },
		spoil: func(_, _ int32) {},
	})
}

func survivesChangedKeys(t *testing.T, q queue[*Node[int32]]) {
	var nodes []*Node[int32]
	givesAllBack(t, q, saboteur[*Node[int32]]{
		element: func(id, key int32) *Node[int32] {
			nodes = append(nodes[:id], &Node[int32]{Key: key, ID: id})
			return nodes[id]
		},
		id:    func(x *Node[int32]) int32 { return x.ID },
		spoil: func(id, key int32) { nodes[id].Key = key },
	})
}

// survivesScrambling changes keys in the queue's own array, as a caller of Slice could.
func survivesScrambling(t *testing.T, q queue[Small[int32]]) {
	givesAllBack(t, q, saboteur[Small[int32]]{
		element: func(id, key int32) Small[int32] { return Small[int32]{key, id} },
		id:      func(x Small[int32]) int32 { return x.ID },
		spoil: func(id, key int32) {
			field := reflect.ValueOf(q).Elem().Field(0)
			slots := unsafe.Slice((*Small[int32])(field.UnsafePointer()), field.Len())
			slots[int(id)%len(slots)].Key = key
		},
	})
}

func changingTable[T any](element func(id int32) T, id func(T) int32) saboteur[T] {
	return saboteur[T]{
		element: func(id, key int32) T {
			Keys = append(Keys[:id], key)
			return element(id)
		},
		id:    id,
		spoil: func(id, key int32) { Keys[id] = key },
	}
}

func survivesChangedTable(t *testing.T, q queue[Small[int32]]) {
	givesAllBack(t, q, changingTable(
		func(id int32) Small[int32] { return Small[int32]{ID: id} },
		func(x Small[int32]) int32 { return x.ID },
	))
}

func survivesChangedWideTable(t *testing.T, q queue[Wide[int32]]) {
	givesAllBack(t, q, changingTable(
		func(id int32) Wide[int32] { return Wide[int32]{ID: id} },
		func(x Wide[int32]) int32 { return x.ID },
	))
}
