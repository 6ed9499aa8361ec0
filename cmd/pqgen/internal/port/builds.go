package port

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/version"
	"path/filepath"
	"slices"

	"github.com/pqgen/pqgen/internal/tags"
)

// checkOtherBuilds checks a build for each file that this one leaves out, since a call
// that both share may be given another type there. One that has errors already says nothing.
func (f *folder) checkOtherBuilds(fresh []*file) error {
	after := slices.Concat(fresh, slices.DeleteFunc(slices.Clone(f.files), func(old *file) bool {
		return slices.ContainsFunc(fresh, func(file *file) bool { return file.path == old.path })
	}))
	seen := map[string]bool{}
	for _, other := range f.files {
		context, ok := f.buildOf(other)
		for _, pkg := range f.views {
			if !ok || other.Name.Name != pkg.Name {
				continue
			}
			before, names := selected(context, pkg.Name, f.files)
			if seen[names] {
				continue
			}
			seen[names] = true
			ported, _ := selected(context, pkg.Name, after)
			if _, fault := f.typeCheck(pkg, ported); fault != nil {
				if _, old := f.typeCheck(pkg, before); old == nil {
					return fmt.Errorf("the result would not compile in the build of %s: %w", filepath.Base(other.path), fault)
				}
			}
		}
	}
	return nil
}

func selected(context build.Context, pkg string, files []*file) (syntax []*ast.File, names string) {
	for _, file := range files {
		if file.Name.Name == pkg && tags.Matches(context, file.path, file.text) && (context.CgoEnabled || !tags.ImportsC(file.File)) {
			syntax, names = append(syntax, file.File), names+file.path+"\n"
		}
	}
	return syntax, names
}

// buildOf returns a build, as near to this one as it can, that takes a file which this
// one leaves out.
func (f *folder) buildOf(other *file) (build.Context, bool) {
	context, names := f.build, tags.Names(tags.Of(other.path, other.text), false)
	if other.built || tags.Ignored(other.when) {
		return context, false
	}
	systems, archs, free := []string{context.GOOS}, []string{context.GOARCH}, []string(nil)
	for _, name := range append(names, "linux", "windows", "plan9", "amd64", "arm64", "386") {
		if tags.IsArch(name) {
			archs = append(archs, name)
		} else if tags.IsPlatform(name) {
			systems = append(systems, name)
		} else if name != "unix" && !version.IsValid(name) {
			free = append(free, name)
		}
	}
	own := slices.DeleteFunc(slices.Concat(context.BuildTags, f.cmd.Tags), func(tag string) bool { return slices.Contains(free, tag) })
	for _, context.GOOS = range systems {
		for _, context.GOARCH = range archs {
			for chosen := range tags.Subsets(free) {
				context.BuildTags, context.CgoEnabled = slices.Concat(own, chosen), slices.Contains(chosen, "cgo")
				if tags.Matches(context, other.path, other.text) {
					return context, true
				}
			}
		}
	}
	return context, false
}
