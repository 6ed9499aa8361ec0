// Package amortized holds ready-made priority queues for common element types:
// strictly implicit queues, and in-place sorts, with amortized O(1) moves.
package amortized

//go:generate go tool pqgen -variant=amortized -methods=all -type=uint32 -sort=SortUint32s
//go:generate go tool pqgen -variant=amortized -methods=all -type=uint64 -sort=SortUint64s
//go:generate go tool pqgen -variant=amortized -methods=all -type=int -sort=SortInts
//go:generate go tool pqgen -variant=amortized -methods=all -type=float64 -sort=SortFloat64s
//go:generate go tool pqgen -variant=amortized -methods=all -type=string -sort=SortStrings
