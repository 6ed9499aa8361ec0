package options

import (
	"strings"
	"testing"

	"github.com/pqgen/pqgen/internal/spec"
)

// TestPromises checks what the manual says of elements that the model does not have.
func TestPromises(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	var lines [][]string
	var calls string
	add := func(check, name, flags string) {
		lines = append(lines, strings.Fields("-methods=all -name="+name+" "+flags))
		calls += "\t" + check + "(t, new(" + name + "))\n"
	}
	for _, v := range spec.Variants {
		variant := v.Name
		add("refusesNilAlone", variant+"Due", "-type=*Timed -by=Due -variant="+variant)
		add("refusesNilAlone", variant+"Version", "-type=*Timed -by=Version -variant="+variant)
		add("refusesNilKey", variant+"Key", "-type=*Timed -by=Version -stable -variant="+variant)
		generic := "-params=P(any) -methods=Grow,Push,Pop -variant=" + variant
		lines = append(lines,
			strings.Fields(generic+" -type=Large[P] -by=Key -name="+variant+"Large"),
			strings.Fields("-params=P(cmp.Ordered) -methods=Grow,Push,Pop -type=Packet[P] -by=Key -variant="+variant+" -name="+variant+"Packet"),
			strings.Fields(generic+" -type=P -state=func(P,P)bool -less=s(a,b) -name="+variant+"Any"))
		calls += "\tpopsWithoutAllocating(t, new(" + variant + "Large[[1100]byte]), newLarge)\n"
		calls += "\tpopsWithoutAllocating(t, &" + variant + "Any[large]{State: byKey}, newLarge)\n"
		calls += "\tpopsWithoutAllocating(t, new(" + variant + "Packet[int32]), newPacket)\n"
		add("refusesNilFee", variant+"Fee", "-type=Priced -by=Tier,-Fee -variant="+variant)
		add("clonesAnswerAlike", variant+"Cloned", "-type=Small[int] -by=Key -variant="+variant)
		add("clonesAnswerAlike", variant+"ClonedPairs", "-type=Small[int] -by=Key,Even() -variant="+variant)
		add("refusesNilInPath", variant+"Path", "-type=Linked -by=Node.Key -variant="+variant)
		add("ranksExtremes", variant+"Extreme", "-type=uint64 -max -variant="+variant)
		add("findsChangedKey", variant+"Cached", "-type=*Named -by=Key -cache-keys -variant="+variant)
	}
	add("refusesNilInPath", "idPath", "-type=Linked -by=Node.Key -id=ID")
	add("refusesNilInPath", "densePath", "-type=Linked -by=Node.Key -id=ID -dense -stable")
	add("refusesNilFee", "idFee", "-type=Priced -by=Fee -id=ID")
	for _, variant := range []string{"heap", "std"} {
		add("updateComparesFirst", variant+"Update", "-type=Timed -less=a.Version.Compare(b.Version)<0 -id=ID -variant="+variant)
	}
	add("updateProbesSlicedKey", "sliced", "-type=Row -id=ID -less=string(a.Buf[:a.N])<string(b.Buf[:b.N])")
	add("freesReplacedID", "byName", "-type=*Named -by=Key -id=Name")
	add("ignoresNilIndexPath", "indexPath", "-type=*Linked -by=ID -index=Node.Pos")
	add("growsAClone", "piled", "-type=int -variant=quick")
	runModel(t, module(t, "1.24", lines), "promises", calls)
}
