// Package options generates a queue for every pair of options of each variant, and
// checks it against a model.
package options

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/spec"
	"github.com/pqgen/pqgen/tests/inputs"
)

// choice gives each option one of its values. "" leaves the option out.
type choice map[string]string

var options = []struct {
	name   string
	values []string
}{
	{"element", []string{"Small", "Float", "Wide", "*Node"}},
	{"order", []string{"by", "two keys", "less", "slice", "struct", "func"}},
	{"max", []string{"", "true"}},
	{"stable", []string{"", "true"}},
	{"params", []string{"", "true"}},
	{"index", []string{"", "Pos", "Meta.Pos"}},
	{"id", []string{"", "map", "dense"}},
	{"cache-keys", []string{"", "true"}},
	{"paged", []string{"", "true"}},
	{"arity", []string{"", "2", "8", "16"}},
	{"sort", []string{"", "true"}},
	{"methods", []string{"", "all", "Push,Pop,Len"}},
}

// flags returns the command line for a choice.
func (c choice) flags(variant, name string) []string {
	flags := []string{"-variant=" + variant, "-name=" + name, "-type=" + c["element"] + "[int32]"}
	if c["params"] != "" {
		flags = append(flags[:2], "-type="+c["element"]+"[P]", "-params=P ~int32 | ~int64")
	}
	flags = append(flags, map[string][]string{
		"by":       {"-by=Key"},
		"two keys": {"-by=Key,-Key"},
		"less":     {"-less=a.Key+1 < b.Key+1"},
		"slice":    {"-state=[]int", "-less=s[0]*int(a.Key) < s[0]*int(b.Key)"},
		"struct":   {"-state=Scale", "-less=s.Of(int(a.Key)) < scale(&s, int(b.Key))"},
		"func":     {"-state=func(a, b int) bool", "-less=s(int(a.Key), int(b.Key))"},
	}[c["order"]]...)
	flags = append(flags, map[string][]string{"map": {"-id=ID"}, "dense": {"-id=ID", "-dense"}}[c["id"]]...)
	for _, option := range []string{"max", "stable", "index", "cache-keys", "paged", "arity", "methods"} {
		if c[option] != "" {
			flags = append(flags, "-"+option+"="+c[option])
		}
	}
	if c["sort"] != "" {
		flags = append(flags, "-sort=Sort"+name)
	}
	return flags
}

func (c choice) valid(variant string) bool {
	_, err := spec.ParseArgs(c.flags(variant, "Q"), spec.Directive{})
	hasNoKeys := c["order"] == "struct" || c["order"] == "func"
	return err == nil && (c["element"] == "*Node" || c["index"] == "") && !(c["cache-keys"] != "" && hasNoKeys)
}

func (c choice) pairs() (pairs []string) {
	for i, x := range options {
		for _, y := range options[:i] {
			pairs = append(pairs, x.name+"="+c[x.name]+" "+y.name+"="+c[y.name])
		}
	}
	return pairs
}

// cover returns a few choices that hold every pair of values that can go together.
func cover(variant spec.Variant) (chosen []choice) {
	var valid []choice
	var extend func(c choice, depth int)
	extend = func(c choice, depth int) {
		// The options that are still out cannot make a choice invalid.
		if depth >= 2 && !c.valid(variant.Name) {
			return
		}
		if depth == len(options) {
			valid = append(valid, c)
			return
		}
		for _, value := range options[depth].values {
			next := maps.Clone(c)
			next[options[depth].name] = value
			extend(next, depth+1)
		}
	}
	extend(choice{}, 0)
	inputs.Rand(1).Shuffle(len(valid), func(i, j int) { valid[i], valid[j] = valid[j], valid[i] })

	numbers, pairsOf := map[string]int{}, make([][]int, len(valid))
	for i, c := range valid {
		for _, pair := range c.pairs() {
			if _, known := numbers[pair]; !known {
				numbers[pair] = len(numbers)
			}
			pairsOf[i] = append(pairsOf[i], numbers[pair])
		}
	}
	for covered := make([]bool, len(numbers)); slices.Contains(covered, false); {
		best, most := 0, 0
		for i, pairs := range pairsOf {
			gain := 0
			for _, pair := range pairs {
				if !covered[pair] {
					gain++
				}
			}
			if gain > most {
				best, most = i, gain
			}
		}
		for _, pair := range pairsOf[best] {
			covered[pair] = true
		}
		chosen = append(chosen, valid[best])
	}
	return chosen
}

// call returns the statement that checks a choice's queue.
func (c choice) call(variant, name string) string {
	args, sort := "", "nil"
	if c["params"] != "" {
		args = "[int32]"
	}
	if c["sort"] != "" {
		sort = "Sort" + name + args
	}
	return fmt.Sprintf("\tcheck(t, %s, func() queue[%s[int32]] { return new(%s%s) }, %s, config{flags: %q})\n",
		strings.ToLower(strings.TrimPrefix(c["element"], "*"))+"s", c["element"], name, args, sort, strings.Join(c.flags(variant, name), " ")+" ")
}
