package specialize

import (
	"strings"
	"testing"

	"github.com/pqgen/pqgen/gen/internal/emit"
	"github.com/pqgen/pqgen/gen/internal/plan"
	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/gen/internal/stagetest"
	"github.com/pqgen/pqgen/gen/internal/verify"
)

// construct is a piece of Go in a template, and what becomes of it.
type construct struct {
	body  string // of the queue's Push(x T); it stands on line 2
	decls string // more declarations, from line 3

	becomes string // a part of the output; "=" for the body as it is
	refused string // or the error, after the file's name
}

const (
	indexed  = "core.Tune[S]().Indexed" // false here
	helper   = "func f(i int) int { return i }"
	inlined  = "//pqgen:inline\nfunc g(n int) { for i := 0; i < n; i++ { println(i) } }"
	setter   = "type box struct{ n [1]int }\n//pqgen:inline\nfunc g(b box) { b.n[0] = 1; println(b.n[0]) }"
	refill   = "//pqgen:inline\nfunc (q *Queue[T, S]) refill(xs []T) { q.Items = nil; println(xs) }"
	stopping = "//pqgen:inline\nfunc g(n int) { if n > 0 { return }; println(n) }"
)

var constructs = []construct{
	// Statements and expressions.
	{body: "for range q.Items { println() }", becomes: "for range q.items { println() }"},
	{body: "for { break }", becomes: "="},
	{body: "for i := 0; ; i++ { continue }", becomes: "="},
	{body: "switch n := x; { case &n == nil: fallthrough; default: println() }", becomes: "fallthrough default:"},
	{body: "defer func() { recover() }()", becomes: "="},
	{body: "{ n := 1; println(n) }", becomes: "="},
	{body: "const n = 1.5; type pair [2]int; println(n, pair{1: 2}[1], 'a', `b`)", becomes: "println(n, pair{1: 2}[1], 'a', `b`)"},
	{body: "println(map[int][]int{1: {2}}[1][:1:1], -(-1), ^1&^2)", becomes: "="},
	{body: "g(q.Items...)", decls: "func g[T any](xs ...T) {}", becomes: "func qG(xs ...int)"},
	{body: "println(b)", decls: "const ( a = iota; b )", becomes: "qA = iota qB"},
	{body: "var zero int; zero++; println(zero)", becomes: "var zero int zero++"},
	{body: "var none T; q.Items[0] = none", becomes: "q.items[0] = 0"},
	{body: "var sum T; println(&sum)", becomes: "var sum int"},

	{body: "clear(make([]T, max(1, copy(q.Items, q.Items))))", becomes: "clear(make([]int, max(1, copy("},

	// Folding.
	{body: "if q.Items = append(q.Items, x); " + indexed + " { println() }", becomes: "q.items = append(q.items, x) }"},
	{body: "if q.Items = nil; len(q.Items) > 0 { core.SetPosition[S](x, 0) }", becomes: "{ q.items = nil }"},
	{body: "if f(1) > 0 { core.SetPosition[S](x, 0) }", decls: helper, becomes: "if qF(1) > 0 {"},
	{body: "if n := f(1); " + indexed + " { println(n) }", decls: helper, becomes: "_ = qF(1)"},
	{
		body:    "if x := 1; f(x) > 0 { println(1) } else if n := f(2); !" + indexed + " { println(n) }",
		decls:   helper,
		becomes: "else { n := qF(2) println(n) }",
	},
	{
		body:    "n := 1; for { if !" + indexed + " { n := 2; println(n) }; println(n) }",
		becomes: "n_ := 2 println(n_) println(n)",
	},
	{body: "n := 1; println(n); if !" + indexed + " { n := 2; println(n) }", becomes: "n_ := 2"},
	{body: "println(core.Tune[S]().Arity>>1, uint(core.Tune[S]().Arity))", becomes: "println(4>>1, uint(4))"},
	{body: "println(g[S]())", decls: "func g[S any]() uint8 { return 255 }", becomes: "func qG() uint8"},
	{body: "g()", decls: "func g() { return }", becomes: "func qG() {"},

	// Inlining and hooks.
	{body: "i := 3; g(i); println(i)", decls: inlined, becomes: "for i_ := 0; i_ < i; i_++"},
	{body: "println(true == core.Less[S](x, x))", becomes: "true == (x < x)"},
	{body: "g(f(1))", decls: helper + "\n" + inlined, refused: "2: g is inlined, so give this operand a name"},
	{body: "n := 1; g(n); println()", decls: stopping, refused: "2: g is inlined, so its call must be returned"},
	{body: "var b box; g(b)", decls: setter, becomes: "b.n[0] = 1"},
	{body: "var b box; g(b); println(b.n[0])", decls: setter, refused: "2: g is inlined, so its call must be returned"},
	{body: "var b box; defer func() { println(b.n[0]) }(); g(b)", decls: setter, refused: "2: g is inlined, so give"},
	{body: "var b box; func() { g(b) }()", decls: setter, refused: "2: g is inlined, so its call must be returned"},
	{body: "xs := q.Items; q.refill(xs)", decls: refill, becomes: "q.items = nil println(xs)"},
	{body: "q.refill(q.Items)", decls: refill, refused: "2: refill is inlined, so give this operand a name"},
	{body: "n := 1; p := &n; g(n); println(p)", decls: inlined, refused: "2: g is inlined, so give"},
	{body: "const n = 1; g(n)", decls: inlined, refused: "2: g is inlined, so give"},
	{body: "var h core.Heap[T, S]; q.refill(h)", decls: refill, refused: "2: refill is inlined, so give"},
	{body: "n := 1; g(n, n)", decls: "//pqgen:inline\nfunc g(i, j int) { i++; println(j) }", refused: "2: g is inlined, so give"},
	{body: "n := 1; g(n); n++", decls: "//pqgen:inline\nfunc g(n int) { _ = func() { println(n) } }", refused: "2: g is inlined, so its"},
	{body: "println(q.Elements(), f(1))", decls: helper, refused: "2: Elements is inlined, and a later call"},
	{decls: "//pqgen:inline\nfunc (q *Queue[T, S]) m() { println(q) }", refused: "4: an inlined method may only select"},
	{body: "t := core.Tune[S](); println(t.Arity)", refused: "2: select a field of Tune() at once"},
	{body: "println(core.Less[S](x, T(x)))", refused: "2: an argument of Less must be addressable"},
	{body: "core.SetPosition[S](x, f(1))", decls: helper, refused: "2: SetPosition may drop or repeat"},
	{body: "println(core.Position[S](x))", refused: "2: the hook Position has no meaning here"},
	{body: "defer hook.Probe[S](x)", refused: "2: the hook Probe has no meaning here"},
	{body: "var spec S; println(&spec)", refused: "2: the type parameter S stands for nothing"},

	// What cannot be carried over.
	{body: "go func() {}()", refused: "2: goroutines and channels"},
	{body: "var c chan int; <-c", refused: "2: goroutines and channels"},
	{body: "select {}", refused: "2: goroutines and channels"},
	{body: "outer: for { break outer }", refused: "2: a label"},
	{body: "switch recover().(type) {}", refused: "2: a type switch"},
	{body: "var v interface{ M() }; println(v)", refused: "2: an interface can only be"},
	{body: "var v i; println(v)", decls: "type i interface{ M() }", refused: "2: the interface i cannot"},
	{body: "for range 3 {}", refused: "2:45: cannot range over 3"},
	{body: "println(min(1, 2, 3))", refused: "2: give min two integers"},
	{body: "clear(map[int]int{})", refused: "2: give clear only slices"},
	{body: "clear([][]T{})", refused: "2: name the type []T"},
	{body: "println(any(x))", refused: "2: any can only be"},
	{body: "g := f; g(1)", decls: helper, refused: "2: f is used as a value"},
	{body: "g := q.Len; g()", refused: "2: Len is used as a value"},
	{body: "println(1 /* one */)", refused: "2: this comment would be lost"},
	{body: "core.Wipe([]int{1})", refused: "2: the type argument for T of Wipe must be T"},
	{decls: "func g[E any](e E) {}", refused: "3: the type parameter E stands for nothing"},
	{decls: "var count int", refused: "3: a generated file has no package-level variables"},
	{decls: "func init() {}", refused: "3: a generated file has no init"},
	{decls: "type ( a int; b int )", refused: "3: a group of types"},
	{decls: "type a struct{ fmt.Stringer }", refused: "3: only core.Array may be embedded"},
	{body: "var fresh Queue[T, S]; *q = fresh", refused: "2: make a Queue only by a literal"},
	{body: "*q = Queue[T, S]{q.Array}", refused: "2: make a Queue only by a literal"},
	{body: "*q = *[]*Queue[T, S]{{}}[0]", refused: "2: make a Queue only by a literal"},
	{decls: "type a int\nfunc (a) m() {}", refused: "4: name the receiver"},
	{decls: "type a int\nfunc (v a) String() string { return `` }", refused: "4: the method String would be"},
	{decls: "//pqgen:inlined\nfunc g() {}", refused: "4: //pqgen:inlined means nothing"},
	{decls: "//pqgen:if Fast It is.\nfunc g() {}", refused: "4: the comment depends on Fast"},
}

const restOfQueue = `
// Queue is a sample.
type Queue[T any, S core.Spec[T]] struct{ core.Array[T, S] }

func (q *Queue[T, S]) Pop() (T, bool)  { panic(1) }
func (q *Queue[T, S]) Peek() (T, bool) { panic(1) }
func (q *Queue[T, S]) Init([]T)        {}
func (q *Queue[T, S]) Validate() error { return nil }
`

func squeeze(code string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(code, ";", "")), " ")
}

// samplePlan returns the plan of a queue of int that has only Push.
func samplePlan(t *testing.T, flags string) *plan.Plan {
	stagetest.Module(t, "")
	queues, err := resolve.Specs(stagetest.Site(t, "-type=int -methods=Push "+flags))
	stagetest.Must(t, err)
	p, err := plan.Queue(queues[0])
	stagetest.Must(t, err)
	return p
}

func TestEachConstructIsCarriedOverOrRefused(t *testing.T) {
	p := samplePlan(t, "")
	for _, c := range constructs {
		sample := "func (q *Queue[T, S]) Push(x T) { " + c.body + " }\n" + c.decls + "\n" + restOfQueue
		file, err := forSample(p, sample).Specialize(p)
		if c.refused != "" {
			stagetest.Says(t, c.body+c.decls, err, "templates/sample/sample.go:"+c.refused)
			continue
		}
		if err != nil {
			t.Errorf("%s: %v", c.body, err)
			continue
		}
		source, err := emit.File(file)
		stagetest.Must(t, err)
		if c.becomes == "=" {
			c.becomes = c.body
		}
		if !strings.Contains(squeeze(string(source)), squeeze(c.becomes)) {
			t.Errorf("%s: want %s in\n%s", c.body, c.becomes, source)
		}
		err = verify.Queues(p.Site, []verify.Queue{{Plan: p, Source: source}})
		stagetest.Says(t, c.body, err, "")
	}
}

func TestAVariantMustBeWhole(t *testing.T) {
	p := samplePlan(t, "")
	const push = "func (q *Queue[T, S]) Push(x T) {}"
	for sample, want := range map[string]string{
		helper:                "sample.go:2: package sample has no type Queue",
		"type Queue struct{}": "sample.go:2: Queue must be a struct with the type parameters T and S",
		restOfQueue:           "sample.go:4: Queue needs the method Push(x T)",
		push + restOfQueue:    "",
		push + strings.Replace(restOfQueue, "S] }", "S]; n int }", 1):                                 "sample.go:4: core.Array must be the only field",
		"type Queue[T any, S core.Spec[T]] struct{ a, b []T }\nfunc (q *Queue[T, S]) Restore([]T) {}": "sample.go:3: Restore makes a queue implicit",
		push + strings.Replace(restOfQueue, "// Queue is", "// It is", 1):                             "sample.go:4: Queue needs a comment",
	} {
		_, err := forSample(p, sample).Specialize(p)
		stagetest.Says(t, sample, err, want)
	}
}

func TestEveryBreachIsReportedAtOnce(t *testing.T) {
	p := samplePlan(t, "")
	_, err := forSample(p, "var count int\nfunc g() { go g() }\ntype Queue[T any, S core.Spec[T]] struct{}").Specialize(p)
	for _, want := range []string{"go:2: a generated file has no", "go:3: goroutines", "method Push", "method Pop", "a comment"} {
		stagetest.Says(t, "a template", err, want)
	}
	if strings.Contains(err.Error(), "bug") {
		t.Errorf("it blames pqgen: %v", err)
	}
}

func TestANewQueueKeepsTheState(t *testing.T) {
	const sample = `func (q *Queue[T, S]) Push(x T) { *q = Queue[T, S]{}; *q = *fresh[T, S]() }
func fresh[T any, S core.Spec[T]]() *Queue[T, S] { return &Queue[T, S]{} }` + restOfQueue
	for _, state := range []string{"[]int", "[99]int"} { // passed by value, and by pointer
		p := samplePlan(t, "-less=s[a]<s[b] -state="+state)
		file, err := forSample(p, sample).Specialize(p)
		stagetest.Must(t, err)
		source, err := emit.File(file)
		stagetest.Must(t, err)
		if want := "Push(x int) { *q = Q{State: q.State}"; !strings.Contains(squeeze(string(source)), want) {
			t.Errorf("want %s in\n%s", want, source)
		}
		stagetest.Must(t, verify.Queues(p.Site, []verify.Queue{{Plan: p, Source: source}}))
	}
}

func TestPagesRefuseWhatTheyCannotCarry(t *testing.T) {
	p := samplePlan(t, "-paged -methods=Push")
	for body, want := range map[string]string{
		"println(q.Items[1:])":                                              "cannot slice the array from the middle",
		"n := 4; println(q.Items[2:n:n])":                                   "needs a window to have the form",
		"for i := range q.Items[1:] { println(i) }":                         "cannot count from the middle",
		"x, q.Items = q.Items[0], q.Items[:1]":                              "needs this assignment to stand by itself",
		"core.Heap[T, S](q.Items).Build(); core.Heap[T, S]([]T{x}).Build()": "cannot take an ordinary slice",
	} {
		_, err := forSample(p, "func (q *Queue[T, S]) Push(x T) { "+body+" }\n"+restOfQueue).Specialize(p)
		stagetest.Says(t, body, err, "templates/sample/sample.go:2: -paged "+want)
	}
}
