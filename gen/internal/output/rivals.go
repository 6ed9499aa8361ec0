package output

import (
	"go/build/constraint"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/gen/internal/site"
	"github.com/pqgen/pqgen/internal/gomod"
	"github.com/pqgen/pqgen/internal/spec"
	"github.com/pqgen/pqgen/internal/tags"
)

// Rivals finds another directive or spec file that writes something else to
// one of the same outputs, which it would do without a word.
func (all *Claims) Rivals() (warnings []error, err error) {
	specs, claims := all.specs, all.byPath
	own := specs[0].Directive
	ownSource, _ := os.ReadFile(own.File)
	ownWhen, folders := tags.Of(own.File, ownSource), foldersOf(specs, claims)
	invoked := map[string]bool{fold(specs[0].File): true}
	for _, dir := range folders {
		for _, path := range site.GoFiles(dir) {
			source, _ := os.ReadFile(path)
			for _, rival := range spec.QueuesIn(path, source) {
				invoked[fold(rival.File)] = true
				c, contested := claims[fold(rival.Output)]
				if !contested || rival.Output == spec.Stdout || isSame(c.Spec, rival) {
					continue
				}
				when := tags.Of(path, source)
				if c.String() == rival.String() && (own.File == "" || sameBuilds(when, ownWhen)) {
					continue
				}
				// Someone at a shell may be trying flags out, and an ignored file may never run.
				if own.File == "" && c.File == "" || tags.Ignored(when) && !tags.Ignored(ownWhen) {
					warnings = append(warnings, c.Warnf("output",
						"the queue %s at %s also writes %s, and will replace this one",
						rival.Name, rival.Position(""), c.Output))
					continue
				}
				return nil, c.taken(rival)
			}
		}
	}
	for _, rival := range strayQueues(folders, invoked) {
		// Nothing says that such a file is in use, unless the output is its work.
		if c, ok := claims[fold(rival.Output)]; ok && c.header == rival.Header() && c.header != c.Header() {
			if own.File == "" && c.File != "" {
				return nil, c.taken(rival)
			}
			warnings = append(warnings, c.Warnf("output",
				"%s was the queue %s at %s, and is now replaced; remove that, or give one of them another -name",
				c.Output, rival.Name, rival.Position("")))
		}
	}
	return warnings, nil
}

func (c claim) taken(rival *spec.Spec) error {
	return c.Errorf("output", "%s is already taken by the queue %s at %s; give one of them another -name",
		c.Output, rival.Name, rival.Position(""))
}

// isSame reports whether a rival is only the queue itself, met again.
func isSame(s, rival *spec.Spec) bool {
	if s.Directive.File == "" {
		return s.File != "" && fold(s.File) == fold(rival.File)
	}
	// A script that runs from one directive may set any flags, and no line.
	sameLine := s.Directive.Line == 0 || s.Directive.Line == rival.Directive.Line
	return sameLine && fold(s.Directive.File) == fold(rival.Directive.File)
}

// sameBuilds reports whether two directives' files give one build constraint.
func sameBuilds(x, y constraint.Expr) bool {
	return tags.String(tags.OfDirective(x)) == tags.String(tags.OfDirective(y))
}

// foldersOf returns where rivals are likely to stand. Before one queue replaces
// a different one, that is anywhere in the module.
func foldersOf(specs []*spec.Spec, claims map[string]claim) []string {
	here := site.Absolute(".")
	folders := map[string]bool{here: true, site.Absolute(filepath.Dir(specs[0].File)): true}
	changes := false
	for _, c := range claims {
		folders[site.Absolute(filepath.Dir(c.Output))] = true
		changes = changes || c.header != "" && c.header != c.Header()
	}
	if root := gomod.Find(here).Root; changes && root != "" {
		filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || !entry.IsDir() {
				return nil
			}
			hidden := strings.ContainsAny(entry.Name()[:1], "._")
			foreign := slices.Contains([]string{"testdata", "vendor", "node_modules"}, entry.Name())
			if path != root && (hidden || foreign) {
				return filepath.SkipDir
			}
			folders[path] = true
			return nil
		})
	}
	var relative []string
	for _, dir := range slices.Sorted(maps.Keys(folders)) {
		if rel, err := filepath.Rel(here, dir); err == nil {
			relative = append(relative, rel)
		}
	}
	return relative
}

// strayQueues returns the queues of spec files that no directive names.
func strayQueues(folders []string, invoked map[string]bool) (queues []*spec.Spec) {
	for _, dir := range folders {
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			path := filepath.Join(dir, entry.Name())
			if filepath.Ext(path) != ".toml" || !entry.Type().IsRegular() || invoked[fold(path)] {
				continue
			}
			if cmd, err := spec.ParseArgs([]string{"-spec", path}, spec.Directive{}); err == nil {
				queues = append(queues, cmd.Queues...)
			}
		}
	}
	return queues
}
