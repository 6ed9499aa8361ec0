// Package amortized holds ready-made priority queues for common element types:
// strictly implicit queues, and in-place sorts, with amortized O(1) moves.
package amortized

//go:generate go tool pqgen -variant=amortized -type=uint32 -sort=SortUint32s
//go:generate go tool pqgen -variant=amortized -type=uint64 -sort=SortUint64s
//go:generate go tool pqgen -variant=amortized -type=int -sort=SortInts
//go:generate go tool pqgen -variant=amortized -type=float64 -sort=SortFloat64s
//go:generate go tool pqgen -variant=amortized -type=string -sort=SortStrings
