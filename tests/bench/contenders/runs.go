package contenders

import (
	"encoding/binary"
	"math"

	loser "github.com/bboreham/go-loser"
)

// endToEnd returns the keys of all runs, and where each run starts and ends.
func endToEnd[K int64 | float64](runs [][]uint32) (keys []K, starts, ends []int) {
	for _, run := range runs {
		starts = append(starts, len(keys))
		for _, key := range run {
			keys = append(keys, K(key))
		}
		ends = append(ends, len(keys))
	}
	return keys, starts, ends
}

// keySize is the length of a key as bytes. The first four are shared.
const keySize = 12

// Cursor reads a run, as numbers or as bytes.
type Cursor struct {
	Key   int64
	Bytes []byte
	keys  []uint32
	data  []byte
}

func cursors(runs [][]uint32) (all []*Cursor) {
	for _, run := range runs {
		c := &Cursor{keys: run}
		for _, key := range run {
			c.data = binary.BigEndian.AppendUint64(append(c.data, "key-"...), uint64(key))
		}
		all = append(all, c)
	}
	return all
}

// NextKey advances Key, or reports false at the end of the run.
func (c *Cursor) NextKey() bool {
	if len(c.keys) == 0 {
		return false
	}
	c.Key, c.keys = int64(c.keys[0]), c.keys[1:]
	return true
}

// NextBytes is NextKey for Bytes.
func (c *Cursor) NextBytes() bool {
	if len(c.data) < keySize {
		return false
	}
	c.Bytes, c.data = c.data[:keySize], c.data[keySize:]
	return true
}

// sequence is a run as go-loser reads it.
type sequence[K int64 | float64] struct {
	keys    []K
	at, end int
}

func (s *sequence[K]) At() K { return s.keys[s.at] }

func (s *sequence[K]) Next() bool {
	s.at++
	return s.at < s.end
}

func goLoserLoop[K int64 | float64](job *Job) Outcome {
	keys, starts, ends := endToEnd[K](job.Runs)
	var sequences []*sequence[K]
	for run := range starts {
		sequences = append(sequences, &sequence[K]{keys, starts[run] - 1, ends[run]})
	}
	return timed(func() (sum uint64) {
		for tree := loser.New(sequences, K(math.MaxInt64)); tree.Next(); {
			sum = sum*31 + uint64(int64(tree.At()))
		}
		return sum
	})
}

func init() {
	for element, loop := range map[string]func(*Job) Outcome{"int64 runs": goLoserLoop[int64], "float64 runs": goLoserLoop[float64]} {
		Elements[element] = append(Elements[element], Contender{Name: "go-loser", Run: loop})
	}
}
