package site

import (
	"go/build"
	"go/version"
	"slices"

	"github.com/pqgen/pqgen/internal/tags"
)

func withTags(context build.Context, more []string) build.Context {
	context.BuildTags = slices.Concat(context.BuildTags, more)
	return context
}

// directiveBuild adds the tags that the directive's file needs, as go generate
// does not pass its own -tags on. The tag generate is not one of them: no real
// build has it.
func directiveBuild(context build.Context, directive *File) build.Context {
	if directive == nil {
		return context
	}
	runs := func(more []string) bool {
		return tags.Matches(withTags(context, append(more, "generate", "ignore")), directive.Path, directive.Source)
	}
	if runs(nil) {
		return context
	}
	free := slices.DeleteFunc(tags.Names(directive.When, true), func(tag string) bool {
		reserved := []string{"generate", "ignore", "unix", "cgo", "gc", "gccgo"}
		return tags.IsPlatform(tag) || version.IsValid(tag) || slices.Contains(reserved, tag)
	})
	for more := range tags.Subsets(free) {
		if runs(slices.Clone(more)) {
			return withTags(context, more)
		}
	}
	return context
}
