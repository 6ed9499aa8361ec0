package specialize

import (
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/plan"
	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/internal/spec"
)

// Helpers holds the names that the queues of one package have given their helpers.
type Helpers map[string]bool

// namer hands out names that collide with nothing in the user's package.
type namer struct {
	*plan.Scope
	plan    *plan.Plan
	helpers Helpers
}

// helper names a declaration after the queue: Heap becomes taskQueueHeap.
func (n *namer) helper(name string) string {
	name = site.Unique(spec.LowerFirst(n.plan.Name)+name, func(name string) bool {
		_, declared := n.plan.Site.Declared(name)
		return declared || n.helpers[name] || n.Taken(name)
	})
	n.helpers[name] = true
	return name
}

// member names an unexported field or method.
func (n *namer) member(name string) string {
	return site.Unique(name, func(name string) bool { return slices.Contains(n.plan.Site.Methods(n.plan.Name), name) })
}

// imported returns the name under which the file imports a standard package.
func (n *namer) imported(pkg *types.Package) string { return n.ImportAs(pkg, pkg.Name()) }
