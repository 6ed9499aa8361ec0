package model

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

type element = Float[int]

type queue interface {
	Push(element)
	Pop() (element, bool)
	PushPop(element) element
	Replace(element) (element, bool)
	Validate() error
}

func rising(a, b element) int  { return cmp.Compare(a.Key, b.Key) }
func falling(a, b element) int { return cmp.Compare(b.Key, a.Key) }
func thenID(a, b element) int  { return cmp.Or(rising(a, b), b.ID-a.ID) }

// check compares q with a sorted slice, on keys of which one in odd is special.
func check(t *testing.T, q queue, order func(a, b element) int) {
	special := []float64{math.NaN(), -math.NaN(), math.SmallestNonzeroFloat64, -math.MaxFloat64, math.Inf(1), math.Inf(-1), 0, math.Copysign(0, -1), math.MaxFloat64}
	r := rand.New(rand.NewPCG(1, 2))
	for _, size := range []int{1, 3, 4, 5, 9, 16, 17, 100, 66000} { // the last is beyond the cache, and amortized's plain heap
		for _, odd := range []int{1, 5, 200} {
			var want []element
			var out []bool
			next := func() element {
				x := element{float64(r.IntN(2*size) - size), len(out)}
				out = append(out, false)
				if r.IntN(odd) == 0 {
					x.Key = special[r.IntN(len(special))]
				}
				return x
			}
			add := func(x element) {
				i, _ := slices.BinarySearchFunc(want, x, order)
				want = slices.Insert(want, i, x)
			}
			took := func(x element) {
				if order(x, want[0]) != 0 || out[x.ID] {
					t.Fatalf("%T of %d: got %v, want %v, or it left before", q, size, x, want[0])
				}
				want, out[x.ID] = want[1:], true
			}
			for range size {
				want = append(want, next())
				q.Push(want[len(want)-1])
			}
			slices.SortFunc(want, order)
			for range 200 {
				x, y := next(), next()
				add(x)
				took(q.PushPop(x))
				first, _ := q.Replace(y)
				took(first)
				add(y)
			}
			if err := q.Validate(); err != nil {
				t.Fatalf("%T of %d: %v", q, size, err)
			}
			for len(want) > 0 {
				first, _ := q.Pop()
				took(first)
			}
		}
	}
}
