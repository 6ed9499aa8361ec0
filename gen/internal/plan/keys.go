package plan

// This file says where a queue finds the keys that it compares.

import (
	"go/types"
	"slices"

	"github.com/pqgen/pqgen/gen/internal/order"
	"github.com/pqgen/pqgen/gen/internal/resolve"
)

// Caches reports whether an entry holds a copy of one of the order's keys.
func (p *Plan) Caches(k order.Key) bool { return p.CacheKeys && !k.LiesInElement() }

// CachedKeys returns the keys of which an entry holds a copy.
func (p *Plan) CachedKeys() []order.Key {
	return slices.DeleteFunc(slices.Clone(p.Keys), func(k order.Key) bool { return !p.Caches(k) })
}

// asStored returns a key as a comparison finds it. A cached key is just a field of the entry.
func (p *Plan) asStored(k order.Key) order.Key {
	if p.Caches(k) {
		k.Path, k.Reading, k.Guarded = &resolve.Path{Type: k.Type}, order.Effects{}, false
	}
	return k
}

// ComparedKeys returns the keys that a comparison goes through: the order's and then, for
// -stable, the number of an entry. It returns nil for a -less that runs as it is written.
func (p *Plan) ComparedKeys() (keys []order.Key) {
	if p.AsWritten {
		return nil
	}
	for _, k := range p.Keys {
		keys = append(keys, p.asStored(k))
	}
	if p.Stable {
		number := types.Typ[types.Uint64]
		keys = append(keys, order.Key{Type: number, Path: &resolve.Path{Type: number}})
	}
	return keys
}

// soleNumber returns the order's key, if it is one number and nothing breaks its ties.
func (p *Plan) soleNumber() (order.Key, bool) {
	if len(p.Keys) != 1 || p.Stable || !p.Keys[0].IsNumber() {
		return order.Key{}, false
	}
	return p.asStored(p.Keys[0]), true
}

// mayReadEarly reports whether a key can be read where the keys before it do not tie. That holds
// if every comparison reads it anyway, or if it cannot panic once the first key has been read.
func (p *Plan) mayReadEarly(k order.Key) bool {
	elementIsSafe := !k.Reading.FollowsElement || p.Keys[0].Reading.FollowsElement
	return !k.Guarded || !k.Reading.MayPanic && elementIsSafe
}
