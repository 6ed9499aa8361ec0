package plan

import (
	"go/types"
	"go/version"
	"slices"
)

// chooseMethods settles the queue's API.
func (p *Plan) chooseMethods() error {
	if p.Merge != "" && !p.hasIterators() {
		return p.Errorf("merge", "-merge needs Go 1.23, and this file has %s; raise the go line of go.mod",
			p.Constraint.GoVersion[2:])
	} else if p.Merge != "" {
		return nil
	}
	own := p.Site.Methods(p.Name)
	// Where a file's constraint names an old version, the user may have these already.
	ownIterators := p.Constraint.NamesGoVersion && (slices.Contains(own, "All") || slices.Contains(own, "Drain"))
	for _, m := range p.Applicable() {
		switch mine := slices.Contains(own, m.Name); {
		case m.Iterator && !p.hasIterators() && p.Names(m.Name):
			return p.Errorf("methods",
				"the method %s needs Go 1.23, and this file has %s; raise that, or drop it from -methods",
				m.Name, p.Constraint.GoVersion[2:])
		case m.Iterator && !p.Names(m.Name) && (!p.hasIterators() || ownIterators):
		case m.GivesWay && !p.Names(m.Name) && (mine || p.meetsByEmbedding(m.Name)):
		case p.Wants(m) && mine && m.OnRequest:
			return p.Errorf("methods",
				"the package already declares the method %s.%s; delete it, or leave it out of -methods",
				p.Name, m.Name)
		case p.Wants(m) && mine:
			return p.Errorf("name", "the package already declares the method %s.%s; delete it, or choose another -name",
				p.Name, m.Name)
		case p.Wants(m):
			p.API = append(p.API, m.Name)
		}
	}
	return nil
}

// meetsByEmbedding reports whether a struct that embeds the queue may have a field or
// method of this name from elsewhere, which the queue's would hide or make ambiguous.
func (p *Plan) meetsByEmbedding(member string) bool {
	hasMember := func(name string) bool {
		obj, index, _ := types.LookupFieldOrMethod(p.Pkg.Scope().Lookup(name).Type(), true, p.Pkg, member)
		return obj != nil || index != nil
	}
	someTypeHasIt := p.Site.IsEmbedded(p.Name) && slices.ContainsFunc(p.Pkg.Scope().Names(), hasMember)
	return p.Site.Meets(p.Name, member) || someTypeHasIt
}

func (p *Plan) hasIterators() bool {
	return p.Constraint.GoVersion == "" || version.Compare(version.Lang(p.Constraint.GoVersion), "go1.23") >= 0
}
