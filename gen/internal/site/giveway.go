package site

import (
	"go/format"
	"go/parser"
	"regexp"
	"slices"
	"strconv"

	"github.com/pqgen/pqgen/internal/spec"
)

func (st *Site) reserve(neighbours []*spec.Spec) {
	st.reserved = map[string]bool{}
	for _, s := range slices.Concat(st.Target.folder.specs, neighbours) {
		st.reserved[s.Name], st.reserved[s.Sort] = true, true
	}
}

// freeNames renames the helpers of other generated files that have a name which
// a queue now wants, much as their own directives will when they next run.
func (st *Site) freeNames() {
	wanted, taken := map[string]bool{}, map[string]bool{}
	for _, s := range st.Specs {
		wanted[s.Name], wanted[s.Sort] = true, true
	}
	for _, file := range st.Files {
		for _, e := range entries(file.File) {
			taken[e.name.Name] = true
		}
	}
	for i, file := range st.Files {
		source := file.Source
		for _, e := range entries(file.File) {
			if name := e.name.Name; file.Header != "" && e.owner == "" && wanted[name] && !spec.HeaderNames(file.Header, name) {
				free := Unique(name, func(name string) bool { return taken[name] || st.reserved[name] })
				source = identifier.ReplaceAllFunc(source, func(word []byte) []byte {
					if string(word) == name {
						return []byte(free)
					}
					return word
				})
			}
		}
		if len(source) == len(file.Source) {
			continue
		}
		if source, err := format.Source(source); err == nil {
			st.Files[i] = parseFile(st.Fset, file.Path, source, parser.AllErrors).in(st.context, st.test)
			if st.Specs[0].Output != spec.Stdout {
				st.Renamed = append(st.Renamed, st.Files[i])
			}
		}
	}
}

var identifier = regexp.MustCompile(`[\pL\pN_]+`)

// Unique returns name, with a number after it if need be.
func Unique(name string, taken func(string) bool) string {
	try := name
	for i := 2; taken(try); i++ {
		try = name + strconv.Itoa(i)
	}
	return try
}
