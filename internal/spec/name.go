package spec

import (
	"go/ast"
	"go/types"
	"strconv"
	"unicode"
	"unicode/utf8"
)

// defaultName names functions after their heap's type, and a queue after its element's.
// It returns "" for a type without a name.
func defaultName(heap, elem ast.Expr) string {
	if heap != nil {
		return Unexported(BaseName(heap).Name)
	}
	if stem := stem(elem); stem != "" {
		return stem + "Queue"
	}
	return ""
}

// stem is exported unless the package's own unexported type starts it.
func stem(expr ast.Expr) string {
	switch e := expr.(type) {
	case *ast.Ident:
		if types.Universe.Lookup(e.Name) != nil {
			return UpperFirst(e.Name)
		}
		return e.Name
	case *ast.SelectorExpr:
		return e.Sel.Name
	case *ast.StarExpr:
		return stem(e.X)
	case *ast.ParenExpr:
		return stem(e.X)
	case *ast.IndexExpr:
		return instanceStem(e.X, e.Index)
	case *ast.IndexListExpr:
		return instanceStem(e.X, e.Indices...)
	case *ast.ArrayType:
		if inner := stem(e.Elt); inner == "" {
			return ""
		} else if e.Len == nil {
			return inner + "Slice"
		} else {
			return inner + "Array"
		}
	}
	return ""
}

func instanceStem(generic ast.Expr, args ...ast.Expr) string {
	name := stem(generic)
	for _, arg := range args {
		name += UpperFirst(stem(arg))
	}
	return name
}

// BaseName returns the name in a receiver or an embedded field: T in *p.T[K]. It is
// empty if there is none.
func BaseName(expr ast.Expr) *ast.Ident {
	switch e := ast.Unparen(expr).(type) {
	case *ast.Ident:
		return e
	case *ast.StarExpr:
		return BaseName(e.X)
	case *ast.SelectorExpr:
		return e.Sel
	case *ast.IndexExpr:
		return BaseName(e.X)
	case *ast.IndexListExpr:
		return BaseName(e.X)
	}
	return &ast.Ident{}
}

// UpperFirst returns name with its first letter in upper case.
func UpperFirst(name string) string { return mapFirst(name, unicode.ToUpper) }

// LowerFirst returns name with its first letter in lower case.
func LowerFirst(name string) string { return mapFirst(name, unicode.ToLower) }

// Unexported returns name with its first word in lower case: IDQueue gives idQueue.
func Unexported(name string) string {
	letters := []rune(name)
	for i := 0; i < len(letters) && unicode.IsUpper(letters[i]); i++ {
		startsWord := i+1 < len(letters) && unicode.IsLower(letters[i+1])
		if i > 0 && startsWord && string(letters[i+1:]) != "s" {
			break
		}
		letters[i] = unicode.ToLower(letters[i])
	}
	return string(letters)
}

func mapFirst(name string, to func(rune) rune) string {
	if name == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(name)
	return string(to(first)) + name[size:]
}

// Unique returns name, with a number after it if need be.
func Unique(name string, taken func(string) bool) string {
	try := name
	for i := 2; taken(try); i++ {
		try = name + strconv.Itoa(i)
	}
	return try
}
