// Package merge holds ready-made priority queues for common element types:
// tournament trees, for merging sorted runs.
package merge

//go:generate go tool pqgen -variant=merge -methods=all -type=uint32
//go:generate go tool pqgen -variant=merge -methods=all -type=uint64
//go:generate go tool pqgen -variant=merge -methods=all -type=int
//go:generate go tool pqgen -variant=merge -methods=all -type=float64
//go:generate go tool pqgen -variant=merge -methods=all -type=string
