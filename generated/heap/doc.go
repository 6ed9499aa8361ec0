// Package heap holds ready-made priority queues for common element types:
// tuned d-ary heaps, the default choice.
package heap

//go:generate go tool pqgen -variant=heap -methods=all -type=uint32 -sort=SortUint32s
//go:generate go tool pqgen -variant=heap -methods=all -type=uint64 -sort=SortUint64s
//go:generate go tool pqgen -variant=heap -methods=all -type=int -sort=SortInts
//go:generate go tool pqgen -variant=heap -methods=all -type=float64 -sort=SortFloat64s
//go:generate go tool pqgen -variant=heap -methods=all -type=string -sort=SortStrings
