package port

// This file walks the modules once, to find the folders and the files that are shared by a link.

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/pqgen/pqgen/cmd/pqgen/internal/console"
	"github.com/pqgen/pqgen/internal/replace"
)

// tree is what a walk through the main modules finds.
type tree struct {
	linkTo  map[string]string // a symbolic link to each Go file that has one, by the file's real path
	folders []string          // those that ./... can match
}

// walkModules visits every file once. It enters the folders that ./... skips too, since a link in
// one of them can still share a file.
func walkModules(roots []string) tree {
	t := tree{linkTo: map[string]string{}}
	for _, root := range roots {
		hidden := "" // the outermost folder above this one that ./... skips
		filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
			path = filepath.Clean(path)
			switch {
			case err != nil:
			case entry.Name() == ".git" || entry.Name() == "node_modules":
				if entry.IsDir() {
					return filepath.SkipDir
				}
			case entry.IsDir() && (hidden == "" || !strings.HasPrefix(path, hidden)):
				hidden = ""
				if path != root && isOutsidePatterns(path) {
					hidden = path + string(filepath.Separator)
				} else {
					t.folders = append(t.folders, path)
				}
			case entry.Type() == fs.ModeSymlink && filepath.Ext(path) == ".go":
				if target, err := filepath.EvalSymlinks(path); err == nil {
					t.linkTo[target] = path
				}
			}
			return nil
		})
	}
	return t
}

// isOutsidePatterns reports whether the go command's ./... skips a folder.
func isOutsidePatterns(dir string) bool {
	name := filepath.Base(dir)
	_, err := os.Stat(filepath.Join(dir, "go.mod"))
	return err == nil || name[0] == '.' || name[0] == '_' || name == "testdata" || name == "vendor"
}

// whyUnwritable says why a file must not be changed, if it must not. One that has another
// name may be part of a second package, which would then lack the generated functions.
func (l *loaded) whyUnwritable(f *file) string {
	real, _ := filepath.EvalSymlinks(f.path)
	info, err := os.Lstat(f.path)
	switch {
	case err != nil || replace.IsReadOnly(f.path):
		return "the file is read-only"
	case info.Mode().Type() == fs.ModeSymlink:
		return "the file is a link, so another package may share it"
	case l.tree.linkTo[real] != "":
		return "the file is shared by the link " + filepath.ToSlash(console.Relative(l.tree.linkTo[real]))
	case replace.HasHardLinks(info):
		return "the file has a hard link, so another package may share it"
	}
	return ""
}
