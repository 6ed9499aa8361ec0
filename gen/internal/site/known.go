package site

import (
	"go/build"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/packages"
)

// Known is what a caller has already asked of the go command. With it, a site is
// found and loaded without running that again.
type Known struct {
	Build   build.Context
	Fset    *token.FileSet
	Imports map[string]*packages.Package // with types, by path; all that the site may need
	Overlay Overlay

	// PlanOnly stops once the spec is accepted, before any code is written or checked.
	PlanOnly bool
	// OnlyAsks is another name for PlanOnly.
	OnlyAsks bool
}

func (st *Site) adopt(known *Known) {
	st.loaded, st.imported = known.Imports, map[string]*types.Package{}
	for path, pkg := range known.Imports {
		st.imported[path] = pkg.Types
	}
}
