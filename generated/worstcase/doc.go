// Package worstcase holds ready-made priority queues for common element types:
// strictly implicit queues with worst-case O(1) Push.
package worstcase

//go:generate go tool pqgen -variant=worstcase -methods=all -type=uint32 -sort=SortUint32s
//go:generate go tool pqgen -variant=worstcase -methods=all -type=uint64 -sort=SortUint64s
//go:generate go tool pqgen -variant=worstcase -methods=all -type=int -sort=SortInts
//go:generate go tool pqgen -variant=worstcase -methods=all -type=float64 -sort=SortFloat64s
//go:generate go tool pqgen -variant=worstcase -methods=all -type=string -sort=SortStrings
