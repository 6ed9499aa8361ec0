package spec

import (
	"strings"
	"testing"
)

// TestReleasedSetsOfMethodsNeverGrow has its own copy of each set. Do not add to them: a released
// program may have a method of its own by the new name.
func TestReleasedSetsOfMethodsNeverGrow(t *testing.T) {
	const defaults = "Push Pop Peek Len PushPop Replace PeekLast PopLast PushBounded Get Delete Fix Remove " +
		"Init Grow Shrink Clear Validate All Drain Slice Restore"
	const all = defaults + " DeleteFunc Reorder Clone Sorted Second Cap Update PopIf PushAll"
	later := []Method{{Name: "Later", OnRequest: true}, {Name: "Careless"}}

	for asked, want := range map[string]string{"": defaults, "all": all, "+Later": defaults + " Later", "Later": "Later"} {
		s := &Spec{}
		if asked != "" {
			s.Methods = []string{asked}
		}
		var got []string
		for _, m := range append(methods[:len(methods):len(methods)], later...) {
			if s.Wants(m) {
				got = append(got, m.Name)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("-methods=%s gives %v, want %s", asked, got, want)
		}
	}
}
