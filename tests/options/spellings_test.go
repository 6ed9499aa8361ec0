package options

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pqgen/pqgen/tests/inputs"
)

// spelling is the ways to compare one type of key. In each, %[1]s leaves before %[2]s.
type spelling struct {
	keys        []string // with # for the element
	strict, tie []string
	sign        []string // three-way comparisons
	wrongStrict []string // near misses, which differ for some pair of elements
	wrongTie    []string
}

var operators = []string{"%[1]s < %[2]s", "%[2]s > %[1]s", "((%[1]s) < %[2]s)"}

var spellings = []spelling{{
	keys:   []string{"#.P", "#.R", "#.Name", "#.D.Cost", "#.P%3", "len(#.Raw)", "Keys[#.R]", "#.Margin()"},
	strict: append([]string{"cmp.Less(%[1]s, %[2]s)", "!(%[1]s >= %[2]s)", "0 > cmp.Compare(%[1]s, %[2]s)"}, operators...),
	tie:    []string{"%[1]s == %[2]s", "%[1]s <= %[2]s", "!(%[2]s < %[1]s)", "cmp.Compare(%[2]s, %[1]s) == 0"},
	sign:   []string{"cmp.Compare(%[1]s, %[2]s)", "-cmp.Compare(%[2]s, %[1]s)"},

	wrongStrict: []string{"cmp.Compare(%[1]s, %[2]s) < -1"},
	wrongTie:    []string{"%[1]s != %[2]s", "%[1]s >= %[2]s", "a.ID == b.ID"},
}, {
	keys:   []string{"#.F", "#.G", "#.F*2"},
	strict: operators,
	tie:    []string{"%[1]s == %[2]s", "%[2]s >= %[1]s"},

	wrongStrict: []string{"!(%[1]s >= %[2]s)", "cmp.Less(%[1]s, %[2]s)"},
	wrongTie:    []string{"!(%[2]s < %[1]s)", "cmp.Compare(%[1]s, %[2]s) == 0"},
}, {
	keys:   []string{"#.F", "#.G"},
	strict: []string{"cmp.Less(%[1]s, %[2]s)", "cmp.Compare(%[2]s, %[1]s) > 0"},
	tie:    []string{"!cmp.Less(%[2]s, %[1]s)", "cmp.Compare(%[1]s, %[2]s) == 0"},
	sign:   []string{"cmp.Compare(%[1]s, %[2]s)"},

	wrongStrict: operators,
	wrongTie:    []string{"%[1]s == %[2]s"},
}, {
	keys:   []string{"#.At", "#.D.Due"},
	strict: []string{"%[1]s.Before(%[2]s)", "%[2]s.After(%[1]s)", "%[1]s.Sub(%[2]s) < 0"},
	tie:    []string{"%[1]s.Equal(%[2]s)", "!%[1]s.After(%[2]s)"},
	sign:   []string{"%[1]s.Compare(%[2]s)"},

	wrongStrict: []string{"%[1]s.Sub(%[2]s) < -1"},
	wrongTie:    []string{"%[1]s == %[2]s"},
}, {
	keys:   []string{"#.Raw"},
	strict: []string{"bytes.Compare(%[1]s, %[2]s) < 0"},
	tie:    []string{"bytes.Equal(%[1]s, %[2]s)"},
	sign:   []string{"bytes.Compare(%[1]s, %[2]s)", "slices.Compare(%[1]s, %[2]s)"},

	wrongStrict: []string{"len(%[1]s) < len(%[2]s)"},
	wrongTie:    []string{"len(%[1]s) == len(%[2]s)"},
}, {
	keys:   []string{"#.V"},
	strict: []string{"%[1]s.Compare(&%[2]s) < 0"},
	tie:    []string{"%[1]s.Compare(&%[2]s) == 0"},
	sign:   []string{"%[1]s.Compare(&%[2]s)"},

	wrongStrict: []string{"%[1]s.Compare(&%[2]s) < -1"},
	wrongTie:    []string{"%[1]s.Compare(&%[2]s) != 0"},
}}

// speller writes random orders.
type speller struct {
	*rand.Rand
	nearMiss bool // one comparison is still to be spelled wrongly
}

// spelledKey is one key of an order, with the operand that leaves first in x.
type spelledKey struct {
	spelling
	x, y string
}

func (s *speller) pick(choices []string) string { return choices[s.IntN(len(choices))] }

func (s *speller) key() spelledKey {
	k := spelledKey{spelling: spellings[s.IntN(len(spellings)+2)%len(spellings)]} // numbers are likelier
	key := s.pick(k.keys)
	k.x, k.y = strings.ReplaceAll(key, "#", "a"), strings.ReplaceAll(key, "#", "b")
	if s.IntN(3) == 0 {
		k.x, k.y = k.y, k.x
	}
	return k
}

func (s *speller) spell(k spelledKey, right, wrong []string) string {
	if s.nearMiss && wrong != nil && s.IntN(2) == 0 {
		right, s.nearMiss = wrong, false
	}
	return strings.NewReplacer("%[1]s", k.x, "%[2]s", k.y).Replace(s.pick(right))
}

// less returns an order of n keys: nested, flat, or joined by cmp.Or.
func (s *speller) less(n int) string {
	k := s.key()
	strict := s.spell(k, k.strict, k.wrongStrict)
	if n == 1 {
		return strict
	}
	tie := s.spell(k, k.tie, k.wrongTie)
	switch form := s.IntN(3); {
	case form == 0 && !s.nearMiss:
		var signs []string
		for len(signs) < n {
			if k := s.key(); k.sign != nil {
				signs = append(signs, s.spell(k, k.sign, nil))
			}
		}
		return "cmp.Or(" + strings.Join(signs, ", ") + ") < 0"
	case form == 1 && n > 2:
		second := s.key()
		return fmt.Sprintf("%s || %s && %s || %[2]s && %[4]s && (%s)", strict, tie,
			s.spell(second, second.strict, second.wrongStrict), s.spell(second, second.tie, second.wrongTie), s.less(n-2))
	}
	return fmt.Sprintf("%s || %s && (%s)", strict, tie, s.less(n-1))
}

// TestEverySpelling runs random orders beside the expression itself. pqgen must find the keys of
// each list, which -cache-keys shows, and must not take a near miss for one.
func TestEverySpelling(t *testing.T) {
	t.Parallel()
	count := 120
	if testing.Short() {
		count = 30
	}
	orders := []string{
		"cmp.Or(cmp.Compare(a.P, b.P), cmp.Compare(a.D.Cost, b.D.Cost)) < 0",
		"cmp.Or(cmp.Compare(a.P%3, b.P%3), cmp.Compare(a.D.Cost, b.D.Cost)) < 0",
		"a.F < b.F || a.F == b.F && a.D.Cost < b.D.Cost",
		"a.F < b.F || a.F == b.F && a.G > b.G",
	}
	s := speller{Rand: inputs.Rand(1)}
	lists := len(orders) + count/2
	for len(orders) < lists {
		orders = append(orders, s.less(1+s.IntN(3)))
	}
	for range count / 2 {
		s.nearMiss = true
		orders = append(orders, s.less(2+s.IntN(2)))
	}

	var lines [][]string
	var calls, oracles string
	for i, less := range orders {
		oracles += fmt.Sprintf("func less%d(a, b Spelled) bool { return %s }\n", i, less)
		add := func(check string, flags ...string) {
			name := fmt.Sprint("Q", len(lines), "x")
			lines = append(lines, append(flags, "-type=Spelled", "-less="+less, "-methods=Push,Pop,Len", "-name="+name))
			calls += fmt.Sprintf("\t%s(t, func() queue { return new(%s) }, less%d, %q)\n", check, name, i, fmt.Sprint(flags, less))
		}
		if i%2 == 0 {
			add("answersAsWritten", "-variant=std")
		} else {
			add("answersAsWrittenAndByArrival", "-variant=std", "-stable")
		}
		if i < lists && i%2 == 0 {
			add("cachesAsWritten", "-variant=std", "-cache-keys")
		} else if i < lists {
			add("cachesAsWrittenAndByArrival", "-variant=std", "-cache-keys", "-stable")
		}
		if strings.Contains(less, ".D.") {
			add("readsWhatIsWritten", "-variant=quick")
			add("readsWhatIsWritten", "-variant="+[]string{"heap", "merge", "minmax", "worstcase"}[i%4])
		}
	}

	dir := emptyModule(t, "1.24")
	const imports = "package model\n\nimport (\"bytes\"; \"cmp\"; \"slices\")\n\nvar _, _ = bytes.Equal, slices.Max[[]int]\n\n"
	must(t, os.WriteFile(filepath.Join(dir, "oracles.go"), []byte(imports+oracles), 0o666))
	generate(t, dir, lines)
	runModel(t, dir, "spellings", calls)
}
