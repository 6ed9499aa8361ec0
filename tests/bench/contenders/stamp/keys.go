package main

import (
	"fmt"
	"strings"
)

// farKey is an element whose key takes a call, a pointer or the state.
type farKey struct {
	Name, ID, Type string
	order          string // its lines in a spec
	less           string // as it would be written by hand, of $a and $b
	Copy           string // the struct into which its keys are copied by hand
	copyBy, Copied string // that struct's keys, and the literal's
	Hash           string
}

var farKeys = []farKey{{
	Name: "interface", ID: "timed", Type: "Timed", order: "by = 'Time()'", less: "$a.Time() < $b.Time()",
	Copy: "Key int64", copyBy: "Key", Copied: "x.Time()", Hash: "x.Time()",
}, {
	Name: "interface events", ID: "happening", Type: "Happening", order: "by = 'Time(),Serial()'",
	less: "$a.Time() < $b.Time() || $a.Time() == $b.Time() && $a.Serial() < $b.Serial()",
	Copy: "Key, Serial int64", copyBy: "Key,Serial", Copied: "x.Time(), x.Serial()", Hash: "x.Serial()",
}, {
	Name: "deadline", ID: "deadline", Type: "*Alarm", order: "by = 'Due.Sub(epoch)'", less: "$a.Due.Before($b.Due)",
	Copy: "Key time.Duration", copyBy: "Key", Copied: "x.Due.Sub(epoch)", Hash: "x.Due.Nanosecond()",
}, {
	Name: "distance", ID: "distance", Type: "int32", order: "state = '[]float64'\nless = 's[a] < s[b]'",
	less: "h.State[$a] < h.State[$b]", Copy: "Key float64", copyBy: "Key", Copied: "keys[x]", Hash: "keys[x]",
}}

// Less, Field and Pointers serve hand.tmpl.
func (k farKey) Less(a, b string) string {
	return strings.NewReplacer("$a", a, "$b", b).Replace(k.less)
}
func (k farKey) Pointers() bool { return k.Type != "int32" }

func (k farKey) Field() string {
	if k.Name == "distance" {
		return "State []float64"
	}
	return ""
}

// keyQueue is a contender for a far key. Spec is "" for the baseline.
type keyQueue struct {
	Name, ID, Spec string
	Copies         bool
}

// Queues returns the baseline, and each variant plain, with -cache-keys, and on the copying struct.
func (k farKey) Queues() []keyQueue {
	queues := []keyQueue{{Name: "hand", ID: k.ID + "Hand"}}
	for _, variant := range []string{"heap", "quick"} {
		common := fmt.Sprintf("variant = %q\nmethods = 'Push,Pop'\n", variant)
		cached := fmt.Sprintf("%stype = %q\n%s\n", common, k.Type, k.order)
		plain := strings.Replace(cached, ".Sub(epoch)", "", 1) // without the flag, a time is its own key
		copied := fmt.Sprintf("%stype = '%sCopy'\nby = %q\n", common, k.ID, k.copyBy)
		queues = append(queues,
			keyQueue{variant, k.ID + variant, plain, false},
			keyQueue{variant + "/cached", k.ID + variant + "Cached", cached + "cache-keys = true\n", false},
			keyQueue{variant + "/copied", k.ID + variant + "Copied", copied, true})
	}
	return queues
}
