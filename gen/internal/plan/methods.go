package plan

import (
	"go/version"
	"slices"
)

// chooseMethods settles the queue's API.
func (p *Plan) chooseMethods() error {
	own := p.Site.Methods(p.Name)
	p.API = []string{"Push", "Pop", "Peek", "Len", "PushPop", "Replace"}
	if p.Index != "" {
		p.API = append(p.API, "Fix", "Remove")
	}
	p.API = append(p.API, "Init", "Grow", "Shrink", "Clear", "Validate")
	// Where a file's constraint names an old version, the user may have these already.
	if p.hasIterators() && !(p.Constraint.Dated && (slices.Contains(own, "All") || slices.Contains(own, "Drain"))) {
		p.API = append(p.API, "All", "Drain")
	}
	if p.Implicit() {
		p.API = append(p.API, "Slice", "Restore")
	}
	for _, name := range p.API {
		if slices.Contains(own, name) {
			return p.Errorf("name", "the package already declares the method %s.%s; delete it, or choose another -name", p.Name, name)
		}
	}
	return nil
}

func (p *Plan) hasIterators() bool {
	return p.Constraint.GoVersion == "" || version.Compare(version.Lang(p.Constraint.GoVersion), "go1.23") >= 0
}
