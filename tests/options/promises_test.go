package options

import (
	"strings"
	"testing"
)

// TestPromises checks what the manual says of elements that the model does not have.
func TestPromises(t *testing.T) {
	t.Parallel()
	var lines [][]string
	var calls string
	add := func(check, name, flags string) {
		lines = append(lines, strings.Fields("-methods=all -name="+name+" "+flags))
		calls += "\t" + check + "(t, new(" + name + "))\n"
	}
	for _, variant := range []string{"heap", "std", "worstcase", "amortized", "quick", "merge"} {
		add("refusesNilInPath", variant+"Path", "-type=Linked -by=Node.Key -variant="+variant)
		add("ranksExtremes", variant+"Extreme", "-type=uint64 -max -variant="+variant)
		add("findsChangedKey", variant+"Cached", "-type=*Named -by=Key -cache-keys -variant="+variant)
	}
	add("refusesNilInPath", "idPath", "-type=Linked -by=Node.Key -id=ID")
	add("refusesNilInPath", "densePath", "-type=Linked -by=Node.Key -id=ID -dense -stable")
	add("freesReplacedID", "byName", "-type=*Named -by=Key -id=Name")
	add("ignoresNilIndexPath", "indexPath", "-type=*Linked -by=ID -index=Node.Pos")
	add("growsAClone", "piled", "-type=int -variant=quick")
	runModel(t, module(t, "1.24", lines), "promises", calls)
}
