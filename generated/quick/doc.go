// Package quick holds ready-made priority queues for common element types:
// QuickHeaps, often the fastest choice.
package quick

//go:generate go tool pqgen -variant=quick -methods=all -type=uint32
//go:generate go tool pqgen -variant=quick -methods=all -type=uint64
//go:generate go tool pqgen -variant=quick -methods=all -type=int
//go:generate go tool pqgen -variant=quick -methods=all -type=float64
//go:generate go tool pqgen -variant=quick -methods=all -type=string
