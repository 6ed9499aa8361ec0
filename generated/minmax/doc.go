// Package minmax holds ready-made priority queues for common element types:
// interval heaps, which give up their last element as readily as their first.
package minmax

//go:generate go tool pqgen -variant=minmax -methods=all -type=uint32 -sort=SortUint32s
//go:generate go tool pqgen -variant=minmax -methods=all -type=uint64 -sort=SortUint64s
//go:generate go tool pqgen -variant=minmax -methods=all -type=int -sort=SortInts
//go:generate go tool pqgen -variant=minmax -methods=all -type=float64 -sort=SortFloat64s
//go:generate go tool pqgen -variant=minmax -methods=all -type=string -sort=SortStrings
