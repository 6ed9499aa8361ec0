package model

import (
	"cmp"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

type (
	small  = Small[int32]
	merger = func(int, ...iter.Seq[small]) iter.Seq[small]
)

var _ func(int, ...iter.Seq[Wide[int32]]) iter.Seq[Wide[int32]] = wide

func checkAll(t *testing.T) {
	for _, merge := range []merger{
		byKey,
		byLess,
		func(ahead int, runs ...iter.Seq[small]) iter.Seq[small] {
			return byScale(ahead, Scale{Sign: 1}, runs...)
		},
		func(ahead int, runs ...iter.Seq[small]) iter.Seq[small] {
			return byFunc(ahead, func(a, b small) bool { return a.Key < b.Key }, runs...)
		},
	} {
		for _, ahead := range []int{-1, 0, 1, 2, 64, math.MaxInt} {
			isAStableSort(t, merge, ahead)
			stopsEveryRun(t, merge, min(ahead, 64))
		}
	}
	letsARunReuseItsBuffer(t)
}

func isAStableSort(t *testing.T, merge merger, ahead int) {
	r := rand.New(rand.NewPCG(1, 1))
	byKeys := func(a, b small) int { return cmp.Compare(a.Key, b.Key) }
	for _, k := range []int{0, 1, 2, 3, 17, 130} {
		for _, values := range []int32{1, 5, 1000} {
			var all []small
			var runs []iter.Seq[small]
			for range k {
				var run []small
				for range []int{0, 1, 63, 64, 65, 128, 200}[r.IntN(7)] {
					run = append(run, small{r.Int32N(values), int32(len(all) + len(run))})
				}
				slices.SortStableFunc(run, byKeys)
				all, runs = append(all, run...), append(runs, slices.Values(run))
			}
			slices.SortStableFunc(all, byKeys)
			merged := merge(ahead, runs...)
			if !slices.Equal(slices.Collect(merged), all) || !slices.Equal(slices.Collect(merged), all) {
				t.Fatalf("%d runs of %d values, ahead %d: wrong order", k, values, ahead)
			}
		}
	}
}

// stopsEveryRun leaves a merge of endless runs by a break, and by a panic on either side.
func stopsEveryRun(t *testing.T, merge merger, ahead int) {
	for _, exit := range []string{"break", "loop", "run"} {
		running, read, yielded := 0, 0, 0
		endless := func(yield func(small) bool) {
			running++
			defer func() { running-- }()
			for key := int32(0); ; key++ {
				if exit == "run" && key == 200 {
					panic(exit)
				}
				read++
				if !yield(small{Key: key}) {
					return
				}
			}
		}
		cause := func() (cause any) {
			defer func() { cause = recover() }()
			for range merge(ahead, endless, endless, endless) {
				if read-yielded > 3*max(ahead, 1) {
					t.Fatalf("ahead %d: %d elements are read, and %d yielded", ahead, read, yielded)
				}
				yielded++
				if yielded == 100 && exit == "loop" {
					panic(exit)
				} else if yielded == 100 && exit == "break" {
					break
				}
			}
			return nil
		}()
		if running != 0 || (cause == nil) != (exit == "break") || cause != nil && cause != exit {
			t.Errorf("after %s: %d runs go on, and the panic is %v", exit, running, cause)
		}
	}
}

func letsARunReuseItsBuffer(t *testing.T) {
	letters := func(text string) iter.Seq[[]byte] {
		return func(yield func([]byte) bool) {
			buffer := []byte{0}
			for _, buffer[0] = range []byte(text) {
				if !yield(buffer) {
					return
				}
			}
			buffer[0] = 0
		}
	}
	var got []byte
	for letter := range byBytes(1, letters("abcdefghijklmnopqrsz"), letters("bty"), letters("ax")) {
		got = append(got, letter...)
	}
	if string(got) != "aabbcdefghijklmnopqrstxyz" {
		t.Errorf("got %q", got)
	}
}
