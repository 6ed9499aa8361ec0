/*
Pqgen writes a priority queue for one element type into your package.

Given this line in package jobs,

	//go:generate go tool pqgen -type=*Task -by=Deadline,-Priority

go generate writes taskqueue_pqgen.go, which declares TaskQueue:

	var q TaskQueue
	q.Push(task)
	next, ok := q.Pop() // earliest Deadline, then highest Priority

Usage:

	pqgen -type=T [flags]
	pqgen -merge=FUNC -type=T [flags]
	pqgen -interface=TYPE [-type=T] [flags]
	pqgen -spec=FILE [-check] [-tags=LIST]
	pqgen port [-check] [-only=TYPES] [-tags=LIST] [packages]
	pqgen compare [-base=REV] [-name=QUEUE] [-variants=LIST] [-rounds=N]
	              [-tags=LIST] [test flags] [packages]

The order:

	-type=T       the element type: any Go type that is valid at the directive
	-params=LIST  type parameters, for a generic queue: "K comparable, V any"
	-by=KEYS      fields or calls to order by, - for descending: Due,-Cost.Total()
	              A call may take arguments: Due.Sub(epoch)
	-less=EXPR    a boolean expression that is true when a leaves before b
	-state=TYPE   give the queue a field State, which the order sees as s
	-max          reverse the order
	-stable       equal elements leave in order of arrival

With neither -less nor -by, the type's Compare or Less method gives the order,
or else cmp.Less does, or a Cmp method. A []byte or a bool has an order too.

The queue:

	-variant=V     heap (default), quick, minmax, merge, worstcase, amortized, or
	               std, which breaks ties as container/heap does
	-index=FIELD   keep each element's position in an integer field, and add Fix
	               and Remove (heap or std, pointer elements)
	-id=FIELD      hold one element for each id, and add Get and Delete; . is
	               the element itself (heap or std)
	-dense         ids are small integers: index them with a slice, not a map
	-cache-keys    work out each element's keys once, and keep them beside it
	-paged         grow a page at a time, with no long pause, and let go of pages
	               (heap, std, worstcase or minmax)
	-methods=LIST  write only these: Push,Pop,Len; or add some: +Clone; or all
	-arity=N       children of a node: 2, 4, 8 or 16 (heap only)
	-sort=FUNC     also write an in-place sort (not with quick, merge, -stable,
	               -index, -id, -cache-keys or -paged)

The methods:

	always        Push Pop Peek Len PushPop Replace Init Grow Shrink Clear
	              Validate All Drain
	with minmax   PeekLast PopLast PushBounded
	with -index   Fix Remove
	with -id      Get Delete
	if implicit   Slice Restore (not with quick, merge, -stable, -index, -id,
	              -cache-keys or -paged)
	on request    DeleteFunc Reorder Clone Sorted Second Cap Update PopIf PushAll

In place of a queue:

	-merge=FUNC      write one function that merges sorted iterators
	-interface=TYPE  write container/heap's Init, Push, Pop, Fix and Remove for
	                 one type, with direct calls; -name is their prefix,
	                 and without -type elements are any

Pqgen port finds the calls of container/heap in some packages (default .), adds
an -interface directive for each type, and rewrites the calls. No result changes.
With -check it only prints the diff, and exits 1 if there is one. With
-only it ports just the heaps of those types.

Pqgen compare runs some packages' own benchmarks and tests, with one change at a
time: another variant of a queue, -cache-keys, or the port. It changes no file.
It ends with the directive to paste, or says that there is no clear gain, or
that it is too noisy to tell. With -base it first measures the working tree
against a git revision; -variants=none stops there. It takes -bench,
-benchtime, -run, -skip, -short and -timeout as go test does.

The file:

	-name=NAME           the queue's name (default: TaskQueue for Task or *Task)
	-output=FILE         default <name>_pqgen.go, in lower case; - for stdout
	-package=NAME        default $GOPACKAGE, or the folder's package, or its name
	-import=[NAME=]PATH  a package that the directive's file does not import;
	                     repeatable, and not needed for most standard packages
	-tags=LIST           build tags for loading the package

The run:

	-spec=FILE  read [[queue]] tables, whose keys are these flags, from TOML
	-check      write nothing; print a diff and exit 1 if an output is stale
	-version    print the version
	-h          print this manual

Pqgen exits 0 on success, printing only warnings; 1 on failure; and 2 on wrong
usage.
*/
package main
