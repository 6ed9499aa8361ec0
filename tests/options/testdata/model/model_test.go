package model

import (
	"container/heap"
	"strings"
)

// record is what the model knows of an element.
type record struct{ key, id int32 }

// config is a queue's command line, with a space after each flag.
type config struct{ flags string }

func (c config) has(flag string) bool { return strings.Contains(c.flags, flag) }

// model is a queue on container/heap, so -variant=std must hold the same array.
type model struct {
	records  []record
	position map[int32]int
	arrival  map[int32]int
	arrivals int
	sign     int32
	stable   bool
}

func (m *model) Len() int { return len(m.records) }

func (m *model) Less(i, j int) bool {
	a, b := m.records[i], m.records[j]
	return m.sign*a.key < m.sign*b.key || m.stable && a.key == b.key && m.arrival[a.id] < m.arrival[b.id]
}

func (m *model) Swap(i, j int) {
	a, b := m.records[i], m.records[j]
	m.set(i, b)
	m.set(j, a)
}

func (m *model) set(i int, r record) { m.records[i], m.position[r.id] = r, i }

func (m *model) Push(x any) {
	m.records = append(m.records, record{})
	m.enter(len(m.records)-1, x.(record))
}

func (m *model) enter(i int, r record) {
	m.arrivals++
	m.arrival[r.id] = m.arrivals
	m.set(i, r)
}

func (m *model) Pop() any {
	last := m.records[len(m.records)-1]
	m.records = m.records[:len(m.records)-1]
	delete(m.position, last.id)
	return last
}

func (m *model) holds(id int32) bool {
	_, ok := m.position[id]
	return ok
}

func (m *model) push(r record) {
	if i, ok := m.position[r.id]; ok {
		m.records[i] = r
		heap.Fix(m, i)
	} else {
		heap.Push(m, r)
	}
}

// reset replaces the records. Those that stay keep their order of arrival.
func (m *model) reset(records []record) {
	m.records, m.position = records, map[int32]int{}
	for i, r := range records {
		m.set(i, r)
	}
	heap.Init(m)
}
