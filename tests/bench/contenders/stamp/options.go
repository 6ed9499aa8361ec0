package main

// option is a contender for the job of one of pqgen's options. Spec is "" for a
// baseline.
type option struct{ Element, Name, ID, Spec string }

var options = []option{
	{"array", "hand", "arrayHand", ""},
	{"array", "heap", "arrayQueue", "type = 'int32'\nstate = '[]float64'\nless = 's[a] < s[b]'"},
	{"id", "container/heap", "idStd", ""},
	{"id", "heap", "idQueue", "type = 'IntKey'\nby = 'Key'\nid = 'ID'"},
	{"dense", "hand", "denseHand", ""},
	{"dense", "heap", "denseQueue", "type = 'IntKey'\nby = 'Key'\nid = 'ID'\ndense = true"},
	{"timer", "hand", "timerHand", ""},
	{"timer", "heap", "timerQueue", "type = '*Timer'\nby = 'Key'\nindex = 'Pos'\ncache-keys = true"},
}

// optionHands are the hand-written baselines. Key formats an element, and Place the
// positions, an element and its position.
var optionHands = []struct{ ID, Type, Field, Locals, Key, Place string }{
	{"arrayHand", "int32", "State []float64", "a, keys := h.items, h.State", "keys[%s]", ""},
	{"denseHand", "IntKey", "positions []int32", "a, positions := h.items, h.positions", "%s.Key", "%s[%s.ID] = int32(%s)"},
	{"timerHand", "*Timer", "", "a := h.items", "%s.Key", "%[2]s.Pos = %[3]s"},
}

// jobSpecs are the queues of jobs.go.
const jobSpecs = `
[[queue]]
name = "bestQueue"
type = "IntKey"
by = "-Key"
variant = "minmax"

[[queue]]
merge = "mergeKeys"
type = "IntKey"
by = "Key"

[[queue]]
merge = "mergeBytes"
type = "[]byte"

[[queue]]
name = "counterQueue"
type = "Counter"
by = "Count"
id = "Name"
methods = "+Update"

[[queue]]
name = "batchQueue"
type = "IntKey"
by = "Key"
methods = "+PushAll,+PopIf"
`
