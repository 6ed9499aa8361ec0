// Package specialize turns a generic template into the syntax tree of one generated
// file. docs/internals.md gives the rules that templates follow for it.
package specialize

import (
	"errors"
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/draft"
	"github.com/pqgen/pqgen/gen/internal/plan"
	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/gen/internal/template"
	"github.com/pqgen/pqgen/gen/internal/tree"
	"github.com/pqgen/pqgen/internal/catalog"
	"github.com/pqgen/pqgen/internal/tags"
	"github.com/pqgen/pqgen/templates"
)

// passes is the whole of specializing. Each changes the tree in one way, and its
// comment here says what it needs of those before it.
var passes = []func(*unit){
	addDefaults,
	retarget, // the variant has all its methods
	flatten,
	stripTypeArguments,
	foldConstants, // the hooks are called by bare names
	foldComments,
	inline,             // folded, so that only what runs is copied
	nameConstants,      // folded
	graftTypes,         // folded, so that no fold meets the user's code
	spellZeros,         // each has its type
	readSlots,          // the hooks that take an element still stand
	expandHooks,        // folded, so that no hook stands in a branch that it does not suit
	tidy,               // folds and hooks have left statements that do nothing
	skipForwarders,     // tidied, which shows what is left of each function
	pageStorage,        // inlined and expanded, so that every operation on the array is in view
	substituteBuiltins, // inlined, so that each call stands where it will be written
	threadContexts,     // hooks have asked for the state and the positions
	borrowComments,     // inlining has brought comments, and pruning will take some
	prune,              // every reference is in place
	checkResolved,      // pruned, as what is not written need not make sense for this queue
	dropStaleSentences, // pruned, which shows what is gone
	arrange,            // pruned
	detachHelpers,      // threaded and arranged, which need the methods as they were
	dropUnusedParams,   // detached, so that an unused queue is a parameter too
	addTypeParams,      // every declaration and reference is in place
	rename,             // pruned, so that only what is written takes a name
	document,           // renamed
	describe,           // documented, as it holds the user's text
	wrapComments,       // every comment has its last word
}

// interfacePasses is the same for -interface, whose template has no queue and no hooks.
var interfacePasses = []func(*unit){
	stripTypeArguments, graftTypes, callDirectly, prune, checkResolved, arrange, addTypeParams, rename, document,
	wrapComments,
}

// Package specializes the files of one of the user's packages. It loads each
// template once, and keeps the files' helpers from taking one another's names.
type Package struct {
	*template.Set
	helpers map[string]bool
}

// For returns the specializer of a package.
func For(st *site.Site) *Package {
	return &Package{Set: template.NewSet(templates.Source, st), helpers: map[string]bool{}}
}

// unit is one file on its way through the passes.
type unit struct {
	*draft.Draft
	in *Package

	variant *types.Package
	outer   *types.Package // declares the API: the variant, or the wrapper around it

	// Hooks refer to the positions of -id by this, and threadContexts makes it a parameter or a field.
	positions types.Object

	defaults map[methodKey]types.Object // the methods that addDefaults declares
}

// Specialize writes the tree of one plan. Its helpers' names are then taken, for later plans.
func (pkg *Package) Specialize(p *plan.Plan) (*tree.File, error) {
	u, err := pkg.start(p)
	list := interfacePasses
	if err == nil && p.Interface == "" {
		list = passes
		pkg.CheckVariant(u.variant)
	}
	for i := 0; err == nil && pkg.Breaches() == nil && i < len(list); i++ {
		list[i](u)
	}
	if err := errors.Join(err, pkg.Breaches()); err != nil {
		const format = "cannot generate %s from its template; see \"Writing a template\" in docs/internals.md\n%w"
		return nil, fmt.Errorf(format, p.Name, err)
	}
	return u.File, nil
}

// start copies the templates that a plan needs into a new file.
func (pkg *Package) start(p *plan.Plan) (*unit, error) {
	u := &unit{Draft: draft.New(p, pkg.Set), in: pkg}
	u.File.Header, u.File.Constraint, u.File.Package = p.Header(), tags.String(p.Constraint.When), p.Site.Name
	u.positions = u.Local("positions")
	u.defaults = map[methodKey]types.Object{}

	outer := p.Variant.Template
	if p.Wrapped() {
		outer = catalog.Wrapper
	}
	folders := []string{p.Variant.Template, outer}
	if p.Interface == "" {
		folders = append(folders, catalog.Defaults, catalog.Builtins)
	}
	if p.Paged {
		folders = append(folders, catalog.Paged)
	}
	var needed []*types.Package
	for _, folder := range folders {
		loaded, err := pkg.Load(folder)
		if err != nil {
			return nil, err
		}
		needed = append(needed, loaded)
	}
	u.variant, u.outer = needed[0], needed[1]
	for i := 0; i < len(needed); i++ {
		if next := needed[i]; pkg.DeclsOf(next) != nil && slices.Index(needed, next) == i {
			for _, decl := range pkg.DeclsOf(next) {
				u.Decls = append(u.Decls, tree.Copy(u.File, pkg.File, decl))
			}
			needed = append(needed, next.Imports()...)
		}
	}
	return u, nil
}

// api returns what the file is for: the function of -merge, those of -interface, or else
// the queue, its methods and any sort.
func (u *unit) api() (api []types.Object) {
	if u.Merge != "" {
		return []types.Object{u.outer.Scope().Lookup("Merge")}
	}
	if u.Interface != "" {
		for _, name := range u.API {
			api = append(api, u.variant.Scope().Lookup(name))
		}
		return api
	}
	api = []types.Object{queueOf(u.outer)}
	for _, name := range u.API {
		api = append(api, u.method(u.outer, name))
	}
	if u.Sort != "" {
		api = append(api, u.variant.Scope().Lookup("Sort"))
	}
	return api
}

// ours reports whether an object is a template's or a pass's, and not the user's
// or Go's.
func (u *unit) ours(obj types.Object) bool {
	return obj != nil && (obj.Pkg() == u.Made || u.in.DeclsOf(obj.Pkg()) != nil)
}

// queueOf returns the type Queue of a template package.
func queueOf(pkg *types.Package) types.Object { return pkg.Scope().Lookup("Queue") }

// functions returns the file's functions and methods.
func (u *unit) functions() (all []*ast.FuncDecl) {
	for _, decl := range u.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok {
			all = append(all, fn)
		}
	}
	return all
}

// onQueue reports whether a function is a method of the queue that the user sees.
func (u *unit) onQueue(fn *ast.FuncDecl) bool {
	return fn.Recv != nil && u.Object(fn.Recv.List[0].Type) == queueOf(u.outer)
}

func isMember(obj types.Object) bool {
	variable, isVariable := obj.(*types.Var)
	fn, isFunc := obj.(*types.Func)
	return isVariable && variable.IsField() || isFunc && fn.Signature().Recv() != nil
}
