package report

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
)

// region is the part of a page that a table fills.
var region = regexp.MustCompile(`(?s)<!-- table (\w+) -->\n.*?<!-- end -->`)

// Pages returns the text of the README and of each doc, by path, with these
// results in their tables.
func (r *Results) Pages(root string) (map[string]string, error) {
	paths, _ := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	sections, pages := r.sections(), map[string]string{}
	for _, path := range append(paths, filepath.Join(root, "README.md")) {
		text, err := os.ReadFile(path)
		pages[path] = region.ReplaceAllStringFunc(string(text), func(old string) string {
			name := region.FindStringSubmatch(old)[1]
			i := slices.IndexFunc(sections, func(s section) bool { return s.name == name && s.text != "" })
			if i < 0 {
				err = fmt.Errorf("%s wants the table %s, which these results lack; run make bench-full", path, name)
				return old
			}
			return "<!-- table " + name + " -->\n" + sections[i].text + "\n<!-- end -->"
		})
		if err != nil {
			return nil, err
		}
	}
	return pages, nil
}

// Redraw rewrites the tables and charts of the checkout at root.
func (r *Results) Redraw(root string) error {
	pages, err := r.Pages(root)
	if err != nil {
		return err
	}
	for path, text := range pages {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			return err
		}
	}
	for name, draw := range map[string]func() (*chart, error){"time": r.timeChart, "moves": r.movesChart, "latency": r.latencyChart} {
		c, err := draw()
		if err == nil {
			err = c.save(filepath.Join(root, "docs", name+".svg"))
		}
		if err != nil {
			return err
		}
	}
	return nil
}
