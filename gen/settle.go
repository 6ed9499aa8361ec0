package gen

import (
	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/internal/spec"
)

// loader loads a package.
type loader func(*site.Target) (*site.Site, error)

func loadAsItIs(target *site.Target) (*site.Site, error) { return site.Load(target, nil) }

// loadSettled loads a package as it will be once go generate has finished. An
// element may hold a queue that a later directive writes, and its size decides
// the layout, so that queue is generated first, in memory.
func loadSettled(target *site.Target) (*site.Site, error) {
	st, err := loadAsItIs(target)
	if err != nil || len(st.Pending) == 0 {
		return st, err
	}
	overlay := site.Overlay{}
	for _, s := range st.Pending {
		files, _, _ := run([]*spec.Spec{s}, loadAsItIs) // its own directive will report a fault
		for _, file := range files {
			overlay[site.Absolute(file.Path)] = file.Source
		}
	}
	return site.Load(target, overlay)
}
