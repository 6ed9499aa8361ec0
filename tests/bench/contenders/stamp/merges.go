package main

import "strings"

// merge is an element that stands for a sorted run.
type merge struct {
	Name, ID, Type string
	Order          string // in a spec
	less           string // in the hand-written heap, of A and B
	Number         string // the type of its key, if it holds that itself
	Field          string // of the hand-written heap
}

var merges = []merge{
	{"int64 runs", "intRun", "IntKey", "by = 'Key'", "A.Key < B.Key", "int64", ""},
	{"float64 runs", "floatRun", "FloatKey", "by = 'Key'", "A.Key < B.Key", "float64", ""},
	{"two-key runs", "pairRun", "IntKey", "by = 'Key,ID'", "A.Key < B.Key || A.Key == B.Key && A.ID < B.ID", "int64", ""},
	{"int64 cursors", "intCursor", "*Cursor", "by = 'Key'", "A.Key < B.Key", "", ""},
	{"bytes cursors", "bytesCursor", "*Cursor", "less = 'bytes.Compare(a.Bytes, b.Bytes) < 0'", "bytes.Compare(A.Bytes, B.Bytes) < 0", "", ""},
	{"func cursors", "funcCursor", "*Cursor", "state = 'func(a, b []byte) int'\nless = 's(a.Bytes, b.Bytes) < 0'", "h.State(A.Bytes, B.Bytes) < 0", "", "State func(a, b []byte) int"},
}

func (m merge) Less(a, b string) string {
	return strings.NewReplacer("A.", a+".", "B.", b+".").Replace(m.less)
}

func (m merge) Pointers() bool { return m.Number == "" }

func (m merge) ByBytes() bool { return strings.Contains(m.less, "Bytes") }

func (merge) Variants() []string { return []string{"Heap", "Quick", "Merge"} }

// Queues returns the contenders, by name, that have Peek and Replace.
func (m merge) Queues() map[string]string {
	queues := map[string]string{"hand": m.ID + "Hand"}
	for _, variant := range m.Variants() {
		queues[strings.ToLower(variant)] = m.ID + variant
	}
	return queues
}
