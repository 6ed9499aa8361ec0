package specialize

const queue = "type Queue[T any, S core.Spec[T]] struct{ items []T }\n"

var examples = []example{{
	name: "addDefaults", flags: "-type=int",
	passes: []func(*unit){addDefaults, stripTypeArguments, addTypeParams},
	show:   []string{"sample.Reorder"},
	before: queue,
	after:  `func (q *Queue) Reorder() { Reorder(q) }`,
}, {
	name: "retarget", flags: "-type=int -stable -methods=Len",
	passes: []func(*unit){retarget, stripTypeArguments, prune, addTypeParams},
	show:   []string{"entry.Len", "sample.Len", "core.Len"},
	before: queue + `func (q *Queue[T, S]) Len() int { return 7 }`,
	after: `func (q *Queue) Len() int { return 7 }
func (q *Queue) Len() int { return q.entries.Len() }`,
}, {
	name: "flatten", flags: "-type=int",
	passes: []func(*unit){flatten},
	before: `type Queue[T any, S core.Spec[T]] struct{ core.Array[T, S] }`,
	after:  `type Queue[T any, S core.Spec[T]] struct{ Items []T }`,
}, {
	name: "stripTypeArguments", flags: "-type=int",
	passes: []func(*unit){stripTypeArguments, addTypeParams},
	before: `func f[T any, S core.Spec[T]](s []T) { core.Heap[T, S](s).Up(core.Bit(true), s[0]) }`,
	after:  `func f(s []T) { Heap(s).Up(Bit(true), s[0]) }`,
}, {
	name: "foldConstants", flags: "-type=int -arity=8",
	passes: []func(*unit){stripTypeArguments, foldConstants, addTypeParams},
	before: `func f[S core.Tuner](i int) int {
	if core.Tune[S]().Pointers && i > 0 {
		// This goes with its branch.
		return 0
	} else if !hook.Trait[S]().Stable {
		return (core.Tune[S]().Arity - 1) * i
	}
	return 1
}`,
	after: `func f(i int) int { return 7 * i }`,
}, {
	name: "foldComments", flags: "-type=int",
	passes: []func(*unit){foldComments, wrapComments},
	before: `// f is quick.
//
//pqgen:if Pointers|Stable It takes O(n) time.
//pqgen:unless Pointers It takes O(1) time.
//go:noinline
func f() {}`,
	after: `// f is quick. It takes O(1) time.
//
//go:noinline
func f() {}`,
}, {
	name: "dropStaleSentences", flags: "-type=int",
	passes: []func(*unit){dropStaleSentences, wrapComments},
	before: `// f is like Peek. Call Grow first. It is quick.
func f() {}`,
	after: `// f is like Peek. It is quick.
func f() {}`,
}, {
	name: "readSlots", flags: "-type=int",
	passes: []func(*unit){stripTypeArguments, readSlots},
	before: `func f(to, from *int) {
	x := hook.At(from)
	*to = x
}`,
	after: `func f(to, from *int) {
	*to = *from
}`,
}, {
	name: "nameConstants", flags: "-type=int -arity=8",
	passes: []func(*unit){stripTypeArguments, foldConstants, nameConstants, addTypeParams},
	before: `// wide has a reason.
func wide[S core.Tuner]() int { return 2 * core.Tune[S]().Arity }
func f[S core.Tuner](i int) bool { return i > wide[S]() }`,
	after: `// wide has a reason.
const wide = 16
func f(i int) bool { return i > wide }`,
}, {
	name: "spellZeros", flags: "-type=*Job -by=Due",
	passes: []func(*unit){stripTypeArguments, graftTypes, spellZeros, addTypeParams},
	before: `func f[T any]() T {
	var zero T
	return zero
}`,
	after: `func f() *Job { return nil }`,
}, {
	name: "detachHelpers", flags: "-type=int",
	passes: []func(*unit){detachHelpers, addTypeParams},
	show:   []string{"sample.Queue", "sample.Len", "made.count"},
	before: `type Queue struct{}
func (q *Queue) Len() int { return q.count(1) }
func (q *Queue) count(n int) int { return n }`,
	after: `type Queue struct{}
func (q *Queue) Len() int { return count(q, 1) }
func count(q *Queue, n int) int { return n }`,
}, {
	name: "callDirectly", flags: "-interface=Interface",
	passes: []func(*unit){stripTypeArguments, graftTypes, callDirectly, addTypeParams},
	before: `func f[T any, H interface{ Pop() any }](h H) T { return h.Pop().(T) }`,
	after:  `func f(h heap.Interface) any { return h.Pop() }`,
}, {
	name: "inline", flags: "-type=int",
	passes: []func(*unit){stripTypeArguments, inline, addTypeParams},
	show:   []string{"sample.f"},
	before: `// twice doubles.
//
//pqgen:inline
func twice(n int) int { return n + n }

func f(i int) int { return twice(i) }`,
	after: `// twice doubles.
func f(i int) int { return i + i }`,
}, {
	name: "graftTypes", flags: "-type=[]Month -less=a[0]<b[0]",
	passes: []func(*unit){stripTypeArguments, graftTypes, addTypeParams},
	before: `func f[T any](x T) []T { return []T{x} }`,
	after:  `func f(x []time.Month) [][]time.Month { return [][]time.Month{x} }`,
}, {
	name: "expandHooks in place", flags: "-type=*Job -by=-Due -index=Pos",
	passes: []func(*unit){stripTypeArguments, foldConstants, expandHooks, addTypeParams},
	before: `func f[T any, S core.Spec[T]](x T, p *T) (bool, int64) {
	core.SetPosition[S](*p, 1)
	return !core.Less[S](x, *p), hook.Rank[S](x)
}`,
	after: `func f(x T, p *T) (bool, int64) {
	(*p).Pos = 1
	return x.Due <= (*p).Due, ^int64(x.Due)
}`,
}, {
	name: "expandHooks to a function", flags: "-type=Job -by=At,-Due",
	passes: []func(*unit){stripTypeArguments, foldConstants, expandHooks, addTypeParams},
	show:   []string{"sample.f", "made.less"},
	before: `func f[T any, S core.Spec[T]](x T, p *T) bool { return core.Less[S](x, *p) }`,
	after: `func f(x T, p *T) bool { return less(&x, p) }

// less reports whether a leaves before b.
func less(a, b *Job) bool {
	if c := a.At.Compare(b.At); c != 0 {
		return c < 0
	}
	return b.Due < a.Due
}`,
}, {
	name: "tidy", flags: "-type=int",
	passes: []func(*unit){tidy},
	before: `func f(i int) {
	if i > 0 {
		i = i
	}
	i++
	return
}`,
	after: `func f(i int) { i++ }`,
}, {
	name: "tidy at a function's end", flags: "-type=int",
	passes: []func(*unit){tidy},
	before: `func f(i int) int {
	n := i + 1
	return n
}
func g() (err error) { return nil }`,
	after: `func f(i int) int { return i + 1 }
func g() error { return nil }`,
}, {
	name: "skipForwarders", flags: "-type=int",
	passes: []func(*unit){stripTypeArguments, foldConstants, tidy, skipForwarders, addTypeParams},
	show:   []string{"sample.f"},
	before: queue + `func f[S any](i int) { g[S](i + 1) }
func g[S any](n int) {
	if hook.Trait[S]().Stable {
		n++
	}
	println(n)
}`,
	after: `func f(i int) { println(i + 1) }`,
}, {
	name: "pageStorage", flags: "-type=int -paged -methods=Pop",
	passes: []func(*unit){flatten, stripTypeArguments, graftTypes, pageStorage, addTypeParams},
	show:   []string{"sample.Pop"},
	before: `type Queue[T any, S core.Spec[T]] struct{ core.Array[T, S] }
func (q *Queue[T, S]) Pop() []T {
	a := q.Items
	for _, x := range a[1:] {
		a[0] = x
	}
	q.Items = q.Items[:len(a)-1]
	return a[2 : 2+2 : 2+2]
}`,
	after: `func (q *Queue) Pop() []int {
	a := q.Items
	for i := 1; i < a.Len(); i++ {
		x := *a.At(i)
		*a.At(0) = x
	}
	q.Items.Truncate(a.Len() - 1)
	return a.Window(2, 2)
}`,
}, {
	name: "substituteBuiltins", flags: "-type=int",
	passes: []func(*unit){substituteBuiltins},
	show:   []string{"sample.f", "made.maxInt"},
	before: `func f(i int) int { return min(9, max(i, 1)) }`,
	after: `func f(i int) int { return min(9, maxInt(i, 1)) }

// maxInt stands in for the builtin max.
func maxInt(a, b int) int {
	if b > a {
		return b
	}
	return a
}`,
}, {
	name: "dropUnusedParams", flags: "-type=int",
	passes: []func(*unit){dropUnusedParams},
	show:   []string{"sample.f", "sample.g"},
	before: queue + `func f(i, j int) int { return j }
func g() int { return f(1, 2) }`,
	after: `func f(j int) int { return j }
func g() int { return f(2) }`,
}, {
	name: "threadContexts", flags: "-type=int -state=[4]int -less=s[a]+s[0]<s[b]+s[1]",
	passes: []func(*unit){stripTypeArguments, foldConstants, expandHooks, threadContexts, addTypeParams},
	before: `type Queue[T any, S core.Spec[T]] struct {
	items []T
}
func (q *Queue[T, S]) f() bool { return g[T, S](q.items) }
func g[T any, S core.Spec[T]](s []T) bool { return core.Less[S](s[0], s[1]) }`,
	after: `type Queue struct {
	State [4]int // what the order reads
	items []T
}
func (q *Queue) f() bool { return g(q.items, &q.State) }
func g(s []T, state *[4]int) bool { return less(s[0], s[1], state) }`,
}, {
	name: "borrowComments", flags: "-type=int -stable -methods=Len",
	passes: []func(*unit){stripTypeArguments, borrowComments},
	show:   []string{"entry.Len"},
	before: queue + `// Len counts.
func (q *Queue[T, S]) Len() int { return 0 }`,
	after: `// Len counts.
func (q *Queue) Len() int { return q.entries.Len() }`,
}, {
	name: "prune", flags: "-type=int -methods=Len",
	passes: []func(*unit){prune},
	before: `type Queue struct {
	n     int
	spare other
}
type other int
func (q *Queue) Len() int { return q.n }
func (q *Queue) Cap() int { return int(q.spare) }`,
	after: `type Queue struct { n int }
func (q *Queue) Len() int { return q.n }`,
}, {
	name: "arrange", flags: "-type=int -methods=Len",
	passes: []func(*unit){arrange},
	before: `func helper() int { return 0 }
func (q *Queue) Len() int { return helper() }
type Queue struct{}`,
	after: `type Queue struct{}
func (q *Queue) Len() int { return helper() }
func helper() int { return 0 }`,
}, {
	name: "addTypeParams", flags: "-params=P(cmp.Ordered) -type=P",
	passes: []func(*unit){stripTypeArguments, graftTypes, addTypeParams},
	before: `func f[T any](x T) int { return g() + f(x) }
func g() int { return 0 }`,
	after: `func f[P cmp.Ordered](x P) int { return g() + f[P](x) }
func g() int { return 0 }`,
}, {
	name: "rename", flags: "-type=x -methods=Push",
	passes: []func(*unit){stripTypeArguments, graftTypes, prune, addTypeParams, rename},
	before: `type Queue[T any] struct{ Items []T }
func (q *Queue[T]) Push(x T) { q.Items = []T{x, helper(x)} }
func helper[T any](y T) T { panic(fmt.Sprint(y)) }`,
	after: `import fmt2 "fmt"
type Q struct{ items []x }
func (q *Q) Push(x_ x) { q.items = []x{x_, qHelper2(x_)} }
func qHelper2(y x) x { panic(fmt2.Sprint(y)) }`,
}, {
	name: "document", flags: "-type=int -methods=Len",
	passes: []func(*unit){prune, rename, document},
	show:   []string{"sample.Len", "sample.count"},
	before: `// Queue is a sample.
type Queue struct{}

// Len is [count].
func (q *Queue) Len() int { return count() }

// count counts.
func count() int { return 0 }`,
	after: `// Len is qCount.
func (q *Q) Len() int { return qCount() }

// qCount counts.
func qCount() int { return 0 }`,
}, {
	name: "describeQueue", flags: "-type=int -max -methods=Len -name=Q",
	passes: []func(*unit){prune, rename, describeQueue, wrapComments},
	show:   []string{"sample.Queue"},
	before: `// Q is a sample.
type Queue struct{}
func (q *Queue) Len() int { return 0 }`,
	after: `// Q is a priority queue of int. The largest element leaves first. The zero value
// is an empty queue. Do not copy it, or use it concurrently.
//
// It is a sample. The heap is 4-ary. Equal elements leave in a repeatable order,
// which another release of pqgen may change.
type Q struct{}`,
}}
