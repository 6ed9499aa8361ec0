// Package heap holds ready-made priority queues for common element types:
// tuned d-ary heaps, the default choice.
package heap

//go:generate go tool pqgen -variant=heap -type=uint32 -sort=SortUint32s
//go:generate go tool pqgen -variant=heap -type=uint64 -sort=SortUint64s
//go:generate go tool pqgen -variant=heap -type=int -sort=SortInts
//go:generate go tool pqgen -variant=heap -type=float64 -sort=SortFloat64s
//go:generate go tool pqgen -variant=heap -type=string -sort=SortStrings
