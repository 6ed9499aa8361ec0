package paged

// Table is an array of int32 in pages, for the index of ids. A page exists only once one of its
// cells is needed, so a large id costs no more than a small one. Only the first page starts small.
type Table struct {
	pages [][]int32
	n     int32 // the length, for a table that is used as a list
	room  int32 // the cells below this all exist
}

// tableShift is log₂ of the number of cells in a page.
const tableShift = 13

const tablePage = 1 << tableShift

func (t Table) Len() int { return int(t.n) }

func (t Table) Cap() int { return int(t.room) }

// At returns the address of a cell that exists.
func (t Table) At(i int) *int32 { return &t.pages[i>>tableShift][i&(tablePage-1)] }

// Covers reports whether a cell exists.
func (t Table) Covers(i uint64) bool {
	return i>>tableShift < uint64(len(t.pages)) && i%tablePage < uint64(len(t.pages[i>>tableShift]))
}

// Covering returns the table with cell i in existence. It allocates one page at most.
func (t Table) Covering(i int) Table {
	if t.Covers(uint64(i)) {
		return t
	}
	page, size := i>>tableShift, tablePage
	for len(t.pages) <= page {
		t.pages = append(t.pages, nil)
	}
	old := t.pages[page]
	if page == 0 {
		size = min(max(i+1, 2*len(old)), tablePage)
	}
	t.pages[page] = make([]int32, size)
	copy(t.pages[page], old)
	return t
}

// With returns the list with x at its end, as append would.
func (t Table) With(x int32) Table {
	t = t.Covering(t.Len())
	*t.At(t.Len()) = x
	t.n++
	return t
}

// Truncate shortens the list to n cells. It keeps the pages.
func (t *Table) Truncate(n int) { t.n = int32(n) }

// Grown returns the table with every cell in existence, up to n beyond its length.
func (t Table) Grown(n int) Table {
	for end := min(t.Len()+n, 1<<31-1); t.Cap() < end; {
		last := min(t.Cap()|(tablePage-1), end-1) // of those in the next page
		t = t.Covering(last)
		t.room = int32(last + 1)
	}
	return t
}
