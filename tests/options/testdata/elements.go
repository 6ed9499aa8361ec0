// Package model holds the elements of the generated queues. An ID is also a payload.
package model

import (
	"math/big"
	"time"
)

type Small[P any] struct {
	Key int32
	ID  P
}

func (s Small[P]) Even() int32 { return s.Key % 2 }

type Float[P any] struct {
	Key float64
	ID  P
}

type Wide[P any] struct {
	Key     int32
	ID      P
	Padding [9]int64
}

type Node[P any] struct {
	Key  int32
	ID   P
	Pos  int
	Meta struct{ Pos int32 }
}

// Scale is a state that is too large to copy.
type Scale struct {
	Sign    int
	Padding [1000]int
}

func (s *Scale) Of(key int) int { return scale(s, key) }

func scale(s *Scale, key int) int { return s.Sign * key }

// Linked keeps its key and its position behind a pointer, which may be nil.
type Linked struct {
	Node *Node[int]
	ID   int
}

type Named struct {
	Name string
	Key  int
}

// Large is over 1 KiB if its parameter is.
type Large[P any] struct {
	Payload P
	Key     int32
}

// Timed has a key with a Compare method of the standard library, and one of its own.
type Timed struct {
	Due     time.Time
	Version *Version
	ID      int
}

type Version struct{ N int }

func (v *Version) Compare(other *Version) int { return v.N - other.N }

// Packet is over 1 KiB whatever its parameter is.
type Packet[K any] struct {
	Key  K
	Body [1100]byte
}

// Priced has a key whose method calls two nils equal, and one whose method allows nil.
type Priced struct {
	ID   int
	Fee  *big.Int
	Tier *Tier
}

type Tier struct{ N int }

func (t *Tier) Compare(other *Tier) int { return t.number() - other.number() }

func (t *Tier) number() int {
	if t == nil {
		return 0
	}
	return t.N
}

// Keys holds the keys of elements that have only an id.
var Keys []int32

// Triple has two keys and a payload.
type Triple[A, B any] struct {
	A  A
	B  B
	ID int32
}

type Keyed[K any] struct {
	Key K
	ID  int
}

// Spelled has a key of each type that a -less can compare. D may be nil.
type Spelled struct {
	ID, P, R int
	F, G     float64
	Name     string
	Raw      []byte
	At       time.Time
	V        Version
	D        *Detail
}

type Detail struct {
	Cost int
	Due  time.Time
}

func (s Spelled) Margin() int { return s.P - s.R }

// Event is an element whose key only a call can give.
type Event interface{ When() int }

// Tick counts in Reads how often its key is worked out. A negative At cannot be read.
type Tick struct{ At, ID, Pos int }

var Reads, Origin int

func (t Tick) When() int { return t.Since(0) }

func (t Tick) Since(origin int) int {
	Reads++
	if t.At < 0 {
		panic("no key")
	}
	return t.At - origin
}

func Weigh(t Tick) float64 { return float64(t.When()) }

// Row has a key that can panic, though it holds no pointer.
type Row struct {
	ID, N int
	Buf   [8]byte
}

// Comparisons counts the calls of Counted.
var Comparisons int

func Counted(a, b int32) bool {
	Comparisons++
	return a < b
}
