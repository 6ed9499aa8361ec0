package trait

import _ "embed"

// ImportPath is how a template imports this package.
const ImportPath = "github.com/pqgen/pqgen/internal/trait"

// Source declares [Set]. The generator needs it to type-check the templates.
//
//go:embed trait.go
var Source string
