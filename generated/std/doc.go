// Package std holds ready-made priority queues for common element types:
// binary heaps that hold the very array that container/heap would.
package std

//go:generate go tool pqgen -variant=std -methods=all -type=uint32 -sort=SortUint32s
//go:generate go tool pqgen -variant=std -methods=all -type=uint64 -sort=SortUint64s
//go:generate go tool pqgen -variant=std -methods=all -type=int -sort=SortInts
//go:generate go tool pqgen -variant=std -methods=all -type=float64 -sort=SortFloat64s
//go:generate go tool pqgen -variant=std -methods=all -type=string -sort=SortStrings
