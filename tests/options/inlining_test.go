package options

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"
)

// TestFastPathsInline holds the calls that often do next to nothing within the
// compiler's budget.
func TestFastPathsInline(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	elements := []struct{ typ, order string }{
		{"uint32", ""},
		{"float64", "-max"},
		{"string", ""},
		{"struct{ Key, ID int64 }", "-by=Key"},
		{"struct{ ID int32; Key float64 }", "-by=Key"},
		{"struct{ Rest [31]int; Key int }", "-by=-Key"},
		{"*struct{ ID, Key float64 }", "-by=Key"},
		{"*struct{ ID int; Key string }", "-by=Key,ID"},
	}
	var lines [][]string
	want := map[string][]string{}
	for _, variant := range []string{"heap", "std", "quick"} {
		for _, element := range elements {
			name := fmt.Sprint("Q", len(lines), "x")
			lines = append(lines, append(strings.Fields(element.order), "-type="+element.typ, "-variant="+variant, "-name="+name, "-methods=Peek,PushPop,Pop"))
			methods := []string{"Peek", "PushPop"}
			if variant == "quick" {
				methods = append(methods, "Pop")
			}
			for _, method := range methods {
				want[fmt.Sprintf("can inline (*%s).%s\n", name, method)] = lines[len(lines)-1]
			}
		}
	}
	for _, element := range elements {
		name := fmt.Sprint("Q", len(lines), "x")
		lines = append(lines, append(strings.Fields(element.order), "-type="+element.typ, "-variant=minmax", "-name="+name))
		want[fmt.Sprintf("can inline (*%s).PushBounded\n", name)] = lines[len(lines)-1]
	}
	build := exec.Command("go", "build", "-gcflags=-m")
	build.Dir = module(t, "1.21", lines)
	report, err := build.CombinedOutput()
	must(t, err)
	for line, flags := range want {
		if !strings.Contains(string(report), line) {
			t.Errorf("%v: the compiler did not say %q", flags, line)
		}
	}
}
