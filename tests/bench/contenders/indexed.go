package contenders

import "container/heap"

// later returns a time after now. Its low bits are the id, so that no two are equal
// and every contender pops the same element.
func later(now int64, delay uint32, id int32) int64 {
	const idBits = 26
	return (now>>idBits+int64(delay>>12))<<idBits | int64(id)
}

func (h *arrayHand) Push(id int32) { h.add(id) }

func (h *timerHand) Push(t *Timer) { h.add(t) }
func (h *timerHand) Fix(t *Timer)  { h.fix(t.Pos, t) }

func (h *denseHand) Push(x IntKey) {
	for int(x.ID) >= len(h.positions) {
		h.positions = append(h.positions, -1)
	}
	if i := h.positions[x.ID]; i >= 0 {
		h.fix(int(i), x)
	} else {
		h.add(x)
	}
}

// mapped is container/heap with a map that Swap keeps.
type mapped struct {
	items     []IntKey
	positions map[int32]int
}

func (m *mapped) Len() int           { return len(m.items) }
func (m *mapped) Less(i, j int) bool { return m.items[i].Key < m.items[j].Key }

func (m *mapped) Swap(i, j int) {
	m.items[i], m.items[j] = m.items[j], m.items[i]
	m.positions[m.items[i].ID], m.positions[m.items[j].ID] = i, j
}

func (m *mapped) Push(x any) {
	m.positions[x.(IntKey).ID] = len(m.items)
	m.items = append(m.items, x.(IntKey))
}

func (m *mapped) Pop() any {
	x := m.items[len(m.items)-1]
	m.items = m.items[:len(m.items)-1]
	delete(m.positions, x.ID)
	return x
}

type idStd struct{ mapped }

func (q *idStd) Pop() (IntKey, bool) { return heap.Pop(&q.mapped).(IntKey), true }

func (q *idStd) Push(x IntKey) {
	if q.positions == nil {
		q.positions = map[int32]int{}
	}
	if i, ok := q.positions[x.ID]; ok {
		q.items[i] = x
		heap.Fix(&q.mapped, i)
	} else {
		heap.Push(&q.mapped, x)
	}
}
