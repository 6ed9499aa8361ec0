package gen

import (
	"go/types"

	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/gen/internal/resolve"
	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/internal/spec"
)

// FarKeys returns the type of each key that takes a call, a pointer or the state to read. Those
// are the keys that -cache-keys would keep. It returns nil if the spec has a fault. known may be nil.
func FarKeys(s *spec.Spec, known *Known) (far []types.Type) {
	targets, err := site.Find([]*spec.Spec{s}, known)
	if err != nil {
		return nil
	}
	st, _, err := load(targets[0], known, false)
	if err != nil {
		return nil
	}
	resolved, err := resolve.Specs(st)
	if err != nil {
		return nil
	}
	ordered, _ := order.Of(resolved[0])
	for _, k := range ordered.Keys {
		if k.Reading != (order.Effects{}) {
			far = append(far, k.Type)
		}
	}
	return far
}
