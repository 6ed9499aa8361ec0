package plan

import (
	"go/constant"
	"reflect"

	"github.com/pqgen/pqgen/internal/trait"
	"github.com/pqgen/pqgen/templates/core"
)

// Traits holds every constant that a template may ask for: of core.Tune, and of hook.Trait.
type Traits struct {
	core.Tuning
	trait.Set
}

// Value returns the field or the method's result of this name, or nil if there is none.
func (t Traits) Value(name string) constant.Value {
	value := reflect.ValueOf(t).FieldByName(name)
	if method := reflect.ValueOf(t).MethodByName(name); method.IsValid() && method.Type().NumIn() == 0 {
		value = method.Call(nil)[0]
	}
	switch value.Kind() {
	case reflect.Bool:
		return constant.MakeBool(value.Bool())
	case reflect.Int:
		return constant.MakeInt64(value.Int())
	}
	return nil
}

// IsSwitch reports whether there is a boolean trait of this name.
func IsSwitch(name string) bool {
	value := Traits{}.Value(name)
	return value != nil && value.Kind() == constant.Bool
}
