//go:build fixtures

package tests

import (
	"flag"
	"os"
	"runtime/debug"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pqgen/pqgen/tests/inputs"
)

func TestMain(m *testing.M) {
	// Seeded unless the command line, parsed after this, says otherwise.
	flag.Set("rapid.seed", "1")
	flag.Set("rapid.nofailfile", "true")
	debug.SetGCPercent(400) // the checks copy arrays all the time
	os.Exit(m.Run())
}

func TestPatterns(t *testing.T) {
	each(t, subjects, func(t *testing.T, s subject) {
		for _, pattern := range slices.Concat(inputs.All, inputs.Skewed) {
			c := newChecker(t, s)
			c.fill(pattern.Keys(1100, 1))
			c.popTo(100)
			for _, key := range pattern.Keys(50, 2) {
				c.replace(key)
				c.pushPop(key ^ 1)
			}
			c.init(pattern.Keys(600, 3))
			c.popTo(0)
			c.pop()
		}
	})
}

func TestHold(t *testing.T) {
	each(t, subjects, func(t *testing.T, s subject) {
		for _, n := range []int{1, 2, 7, 64, 1000} {
			start, stream := inputs.Hold(n, 2000, n == 64, 1)
			c := newChecker(t, s)
			c.fill(start)
			for _, key := range stream {
				c.pop()
				c.push(key)
			}
			c.popTo(0)
		}
	})
}

func TestSawtoothAcrossPowersOfTwo(t *testing.T) {
	slow(t)
	each(t, subjects, func(t *testing.T, s subject) {
		for _, pattern := range []inputs.Pattern{inputs.Random, inputs.Three} {
			c := newChecker(t, s)
			for n := 4; n <= 4096; n *= 2 {
				for tooth := range 4 {
					c.fill(pattern.Keys(n+tooth+1-c.q.Len(), uint64(n+tooth)))
					c.popTo(n - tooth - 1)
				}
			}
			c.popTo(0)
		}
	})
}

func TestProperties(t *testing.T) {
	slow(t)
	each(t, subjects, func(t *testing.T, s subject) {
		rapid.Check(t, func(t *rapid.T) {
			c := newChecker(t, s)
			key := rapid.Uint32Range(0, rapid.SampledFrom([]uint32{0, 1, 2, 4, 15, 1<<32 - 1}).Draw(t, "largest"))
			keys := rapid.SliceOfN(key, 0, 80)
			t.Repeat(map[string]func(*rapid.T){
				"Push":    func(t *rapid.T) { c.fill(keys.Draw(t, "keys")) },
				"Pop":     func(t *rapid.T) { c.pop() },
				"PushPop": func(t *rapid.T) { c.pushPop(key.Draw(t, "key")) },
				"Replace": func(t *rapid.T) { c.replace(key.Draw(t, "key")) },
				"Drain":   func(t *rapid.T) { c.drain(keys.Draw(t, "keys")) },
				"Resume":  func(t *rapid.T) { c.q.resume() },
				"Grow":    func(t *rapid.T) { n := rapid.IntRange(0, 100).Draw(t, "n"); c.both(func(q queue[item]) { q.Grow(n) }) },
				"Shrink":  func(t *rapid.T) { c.both(queue[item].Shrink) },
				"Reset": func(t *rapid.T) {
					if rapid.Bool().Draw(t, "clear") {
						c.clear()
					} else {
						c.init(keys.Draw(t, "keys"))
					}
				},
			})
			c.popTo(0)
		})
	})
}

// TestShortSequences tries every sequence of eight operations, each a Pop or a
// Push of one of three values, and every nine Pushes.
func TestShortSequences(t *testing.T) {
	slow(t)
	each(t, variants, func(t *testing.T, s subject) {
		for _, space := range []struct{ ops, length, count int }{{4, 8, 65536}, {3, 9, 19683}} {
			for code := range space.count {
				c := newChecker(t, s)
				for range space.length {
					if op := code % space.ops; op == 3 {
						c.pop()
					} else {
						c.push(uint32(op))
					}
					code /= space.ops
				}
				c.popTo(0)
			}
		}
	})
}

// FuzzOperations reads pairs of bytes as operations. Two of them work in bulk,
// to reach the sizes at which amortized has its structure.
func FuzzOperations(f *testing.F) {
	f.Add([]byte("\x00\x01\x00\x01\x00\x01\x00\x00\x00\x01\x02\x00\x03\x01\x04\x02\x05\x00"))
	f.Add([]byte("\x06\x00\x02\x00\x00\x05\x07\x08\x03\x09\x00\x01"))
	f.Add([]byte("\x06\x0b\x00\x01\x00\x02\x02\x00\x07\x01\x04\xff"))
	f.Fuzz(func(t *testing.T, program []byte) {
		for _, s := range variants {
			c, bulk := newChecker(t, s), 0
			for i := 0; i+1 < len(program); i += 2 {
				switch op, arg := program[i]%8, program[i+1]; {
				case op <= 1:
					c.push(uint32(arg) << (24 * op))
				case op == 2:
					c.pop()
				case op == 3:
					c.replace(uint32(arg) << 24)
				case op == 4:
					c.pushPop(uint32(arg) << 24)
				case op == 5:
					c.both(queue[item].Shrink)
				case op == 6 && bulk < 2:
					bulk++
					c.fill(inputs.All[int(arg)%len(inputs.All)].Keys(1<<16+int(arg), uint64(arg)))
				case op == 7:
					c.popTo(max(0, c.q.Len()-int(arg)*256))
				}
			}
			c.check()
			c.popTo(max(0, c.q.Len()-1000))
		}
	})
}
