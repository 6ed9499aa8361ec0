package site_test

import (
	"slices"
	"testing"

	"github.com/pqgen/pqgen/gen/internal/stagetest"
)

func TestSiteSeesEveryBuild(t *testing.T) {
	stagetest.Module(t, `
type Prio int
func (q *Q0) Extra() {}
-- other.go --
//go:build other

package m

func (Prio) Less(Prio) bool { return false }
var hidden int
-- broken.go --
package m

func f() {
type Lost int
`)
	st := stagetest.Site(t, "-type=Prio")
	if st.Name != "m" || st.Module.ImportPath != "m" || st.Module.GoVersion != "go1.24" {
		t.Errorf("got package %s in %+v", st.Name, st.Module)
	}
	if at, ok := st.Declared("hidden"); !ok || at.Built || at.Where != "other.go:6" {
		t.Errorf("hidden is at %+v", at)
	}
	if got := st.Methods("Q0"); !slices.Equal(got, []string{"Extra"}) {
		t.Errorf("Q0 has the methods %v", got)
	}
	if st.FaultHiding("Lost") == "" || st.FaultHiding("Absent") != "" {
		t.Error("the broken file should hide Lost, and nothing else")
	}
}

func TestCycle(t *testing.T) {
	stagetest.Module(t, `
-- a/a.go --
package a
import _ "m/b"
type T int
-- b/b.go --
package b
import _ "m"
`)
	st := stagetest.Site(t, "-type=a.T -import=m/a")
	if got := st.Cycle("m/a"); !slices.Equal(got, []string{"m/a", "m/b", "m"}) || st.Cycle("fmt") != nil {
		t.Errorf("got the chain %v", got)
	}
}
