// Package templates holds each algorithm once, as ordinary generic Go: one
// package a variant, and package core for what they share. The generator reads
// their source; docs/internals.md gives the rules that it relies on.
package templates

import (
	"embed"

	"github.com/pqgen/pqgen/templates/internal/hook"
)

// Options is what a spec type may return from a method Options, beside its Tuning.
type Options = hook.Options

// ImportPath is the path under which the template packages import each other.
const ImportPath = "github.com/pqgen/pqgen/templates"

// Source holds the source of every template package.
//
//go:embed */*.go internal/*/*.go
var Source embed.FS
