//go:build fixtures

package tests

import (
	"slices"
	"testing"

	"github.com/pqgen/pqgen/tests/counted"
	"github.com/pqgen/pqgen/tests/fixtures"
	"github.com/pqgen/pqgen/tests/inputs"
)

// forbid makes fixtures.Order fail the test if it meets *leaving. So the tests
// that call it do not run in parallel.
func forbid(t *testing.T, leaving **item) {
	right := fixtures.Order
	t.Cleanup(func() { fixtures.Order = right })
	fixtures.Order = func(a, b *item) bool {
		if a == *leaving || b == *leaving {
			t.Fatalf("%v was compared as it left", **leaving)
		}
		return right(a, b)
	}
}

// TestMergeInPlace runs a k-way merge that advances its cursors in place, down
// through every size at which a queue changes course.
func TestMergeInPlace(t *testing.T) {
	var leaving *item
	forbid(t, &leaving)
	for _, pattern := range []inputs.Pattern{inputs.Thousand, inputs.Two} {
		for _, q := range []queue[*item]{&fixtures.PointerHeap{}, &fixtures.PointerQuick{}, &fixtures.PointerMerge{}, &fixtures.PointerMinmax{}} {
			cursors, r := itemsOf(pattern.Keys(pastTuning, 1)), inputs.Rand(1)
			for i := range cursors {
				q.Push(&cursors[i])
			}
			var merged []uint32
			for c, ok := q.Peek(); ok; c, ok = q.Peek() {
				merged = append(merged, c.Key)
				var out *item
				switch step := r.Uint32N(3); r.IntN(3) {
				case 0:
					c.Key += step
					out, _ = q.Replace(c)
				case 1:
					leaving = c
					out, _ = q.Replace(&item{Key: c.Key + step})
				default:
					leaving = c
					out, _ = q.Pop()
				}
				leaving = nil
				if out != c {
					t.Fatalf("%T gave up %v, not the first element %v", q, out, c)
				}
			}
			if !slices.IsSorted(merged) {
				t.Errorf("%T, %s: the merge is out of order", q, pattern.Name)
			}
		}
	}
}

func jobsOf(keys []uint32) (jobs []*fixtures.Job) {
	for _, x := range itemsOf(keys) {
		jobs = append(jobs, &fixtures.Job{Item: x})
	}
	return jobs
}

func TestRemoveNeverComparesWhatLeaves(t *testing.T) {
	var leaving *item
	forbid(t, &leaving)
	var q fixtures.StableJobHeap
	jobs := jobsOf(inputs.Random.Keys(pastTuning, 1))
	q.Init(slices.Clone(jobs))
	for i, job := range jobs {
		// Replace with a job that is queued already takes the first one out.
		if first, _ := q.Peek(); i%3 == 0 && job.Position > 0 {
			leaving, job.Key = &first.Item, job.Key/2
			if out, _ := q.Replace(job); out != first {
				t.Fatalf("Replace gave up %v, not the first element %v", out, first)
			}
		}
		queued := job.Position >= 0
		leaving = &job.Item
		if q.Remove(job) != queued {
			t.Fatalf("Remove of %v did not report %v", job, queued)
		}
		leaving = nil
		if q.Len() < 100 || i%5000 == 0 {
			must(t, q.Validate())
		}
	}
}

// TestAnElementIsQueuedOnce offers elements that are in the queue, with new keys.
func TestAnElementIsQueuedOnce(t *testing.T) {
	slow(t)
	t.Parallel()
	for _, q := range []indexed{&fixtures.JobHeap{}, &fixtures.StableJobHeap{}} {
		_, stable := q.(*fixtures.StableJobHeap)
		for _, n := range []int{1, 2, 5, 6, 100, 7000, pastTuning} {
			inside, r := jobsOf(inputs.Sixteen.Keys(n, 1)), inputs.Rand(1)
			q.Init(slices.Concat(inside, inside))
			for range min(2000, 3000000/n) {
				job := inside[r.IntN(n)]
				first, _ := q.Peek()
				job.Key = r.Uint32N(16)
				var out *fixtures.Job
				switch r.IntN(3) {
				case 0:
					q.Push(job)
				case 1:
					// Inside is in order of arrival, and MinFunc takes the first of equals.
					want := slices.MinFunc(inside, func(a, b *fixtures.Job) int { return compareKeys(a.Item, b.Item) })
					out = q.PushPop(job)
					if out.Key != want.Key || stable && out != want {
						t.Fatalf("%T: PushPop gave %v, want %v", q, out, want)
					}
				default:
					out, _ = q.Replace(job)
					if out != first || (out.Position >= 0) != (out == job) {
						t.Fatalf("%T: Replace with %v gave %v, want %v", q, job, out, first)
					}
				}
				if out != nil {
					q.Push(out)
					inside = append(slices.DeleteFunc(inside, func(j *fixtures.Job) bool { return j == out }), out)
				}
				if err := q.Validate(); err != nil || q.Len() != n {
					t.Fatalf("%T has %d elements, want %d: %v", q, q.Len(), n, err)
				}
			}
			for _, call := range []func(){func() { q.Push(nil) }, func() { q.Replace(nil) }, func() { q.Init([]*fixtures.Job{inside[0], nil}) }} {
				if panicOf(call) == "" || q.Len() != n || q.Validate() != nil {
					t.Errorf("%T of %d took nil, or was changed by it", q, n)
				}
			}
		}
	}
}

func TestPopLastNeverComparesWhatLeaves(t *testing.T) {
	var leaving *item
	forbid(t, &leaving)
	var q fixtures.PointerMinmax
	for _, x := range itemsOf(inputs.Sixteen.Keys(1000, 1)) {
		q.Push(&x)
	}
	for q.Len() > 0 {
		leaving, _ = q.PeekLast()
		if out, _ := q.PopLast(); out != leaving {
			t.Fatalf("PopLast gave %v, not %v", out, leaving)
		}
		must(t, q.Validate())
	}
}

func TestARejectedElementCostsOneComparison(t *testing.T) {
	var q counted.Minmax
	counted.Fill(&q, inputs.Sorted.Keys(100, 1))
	for _, key := range []uint32{99, 100} { // the first ties with the last element
		if cost := counted.Measure(func() { q.PushBounded(counted.Item{Key: key}, 100) }); cost != (counted.Cost{Comparisons: 1}) {
			t.Errorf("key %d costs %+v", key, cost)
		}
	}
}
