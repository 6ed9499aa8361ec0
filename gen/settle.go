package gen

import (
	"github.com/pqgen/pqgen/gen/internal/output"
	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/internal/spec"
)

// load loads a package as it will be once go generate has finished, and returns the
// other generated files that must change for that. An element may hold a queue that a
// later directive writes, and its size decides the layout; so with settle, that queue
// is generated first, in memory.
func load(target *site.Target, known *Known, settle bool) (*site.Site, []output.File, error) {
	if known != nil { // it compiles as it is
		st, err := site.Load(target, known.Overlay)
		return st, nil, err
	}
	st, err := site.Load(target, nil)
	if err != nil {
		return nil, nil, err
	}
	overlay, renamed := site.Overlay{}, output.GiveWay(st)
	for _, file := range renamed {
		overlay[file.Path] = file.Source
	}
	for i := 0; settle && i < len(st.Pending); i++ {
		files, _, _ := run([]*spec.Spec{st.Pending[i]}, nil, false) // its own directive will report a fault
		for _, file := range files {
			overlay[site.Absolute(file.Path)] = file.Source
		}
	}
	if len(overlay) > 0 {
		st, err = site.Load(target, overlay)
	}
	if target.Specs[0].Output == spec.Stdout {
		renamed = nil
	}
	return st, renamed, err
}
