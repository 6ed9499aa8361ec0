package resolve

import (
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/internal/spec"
)

// importsFor settles what each qualifier in a spec means. Dot imports come too.
func importsFor(st *site.Site, s *spec.Spec) ([]spec.Import, error) {
	for _, imp := range s.Imports {
		if _, err := st.Import(imp.Path); err != nil {
			return nil, s.Errorf("import", "cannot import %s: %v; check the path in -import", imp.Path, err)
		}
	}
	visible := st.VisibleImports(s)
	imports := slices.DeleteFunc(slices.Clone(visible), func(imp spec.Import) bool { return imp.Name != "." })
	for _, q := range st.Qualifiers(s) {
		paths := st.Named(s.Imports, q.Name)
		if len(paths) == 0 {
			paths = st.Named(visible, q.Name)
		}
		if len(paths) == 0 {
			paths = st.Standard(q.Name)
		}
		switch {
		case q.Name == "C" && len(paths) == 0:
			return nil, s.Errorf(q.Key,
				"a generated file cannot use C; give the C type or function a Go name in your own file, and use that")
		case len(paths) > 1:
			return nil, s.Errorf(q.Key, "%s could be %s; choose one, as in -import=%s",
				q.Name, strings.Join(paths, " or "), paths[len(paths)-1])
		case len(paths) == 1:
			if _, err := st.Import(paths[0]); err != nil {
				return nil, s.Errorf(q.Key, "cannot import %s: %v; check the package that -%s names",
					paths[0], err, q.Key)
			}
			imports = append(imports, spec.Import{Name: q.Name, Path: paths[0]})
		}
	}
	return imports, nil
}
