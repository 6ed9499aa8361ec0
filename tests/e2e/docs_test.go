package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pqgen/pqgen/internal/spec"
)

func pages(t *testing.T) map[string]string {
	paths, _ := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	all := map[string]string{}
	for _, path := range append(paths, filepath.Join(root, "README.md")) {
		all[path] = read(t, path)
	}
	return all
}

func squeeze(text string) string { return strings.Join(strings.Fields(text), " ") }

// TestSnippets runs each whole program in the docs, and parses each directive and
// spec. Any other Go must be an excerpt of an example.
func TestSnippets(t *testing.T) {
	t.Parallel()
	var examples string
	paths, _ := filepath.Glob(filepath.Join(root, "examples", "*", "main.go"))
	for _, path := range paths {
		examples += read(t, path)
	}

	programs := 0
	for path, page := range pages(t) {
		blocks := regexp.MustCompile("(?s)```(\\w+)\n(.*?)```").FindAllStringSubmatch(page, -1)
		for i, block := range blocks {
			switch language, text := block[1], block[2]; {
			case language == "toml":
				file := filepath.Join(t.TempDir(), "queues.toml")
				write(t, file, text)
				if _, err := spec.ParseArgs([]string{"-spec=" + file}, spec.Directive{}); err != nil {
					t.Errorf("%s: %v", path, err)
				}
			case language != "go":
			case strings.HasPrefix(text, "package main"):
				programs++
				dir := t.TempDir()
				write(t, filepath.Join(dir, "main.go"), strings.ReplaceAll(text, "go tool pqgen", "pqgen"))
				run(t, dir, nil, "go", "mod", "init", "snippet")
				run(t, dir, nil, "go", "generate")
				if got, want := run(t, dir, nil, "go", "run", "."), blocks[i+1][2]; got != want {
					t.Errorf("%s: the program prints %q, but the page says %q", path, got, want)
				}
			case strings.HasPrefix(text, "//go:"):
				for line := range strings.Lines(text) {
					if (spec.Directive{Text: strings.TrimSpace(line)}).Queue() == nil {
						t.Errorf("%s: pqgen refuses %s", path, line)
					}
				}
			case !strings.Contains(squeeze(examples), squeeze(text)):
				t.Errorf("%s: this is in no example:\n%s", path, text)
			}
		}
	}
	if programs == 0 {
		t.Error("found no programs in the docs")
	}
}

func TestLinksAndTargets(t *testing.T) {
	makefile := read(t, filepath.Join(root, "Makefile"))
	for path, page := range pages(t) {
		for _, target := range regexp.MustCompile("(?m)(?:^|`)make ([a-z-]+)").FindAllStringSubmatch(page, -1) {
			if !strings.Contains(makefile, "\n"+target[1]+":") {
				t.Errorf("%s: there is no make %s", path, target[1])
			}
		}
		for _, link := range regexp.MustCompile(`\]\(([^)#]*)#?([^)]*)\)`).FindAllStringSubmatch(page, -1) {
			target := path
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(path), link[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", path, err)
			} else if heading := "# " + strings.ReplaceAll(link[2], "-", " ") + "\n"; link[2] != "" && !strings.Contains(strings.ToLower(read(t, target)), heading) {
				t.Errorf("%s: %s has no heading %s", path, target, link[2])
			}
		}
	}
}

func TestFlagsAreDocumented(t *testing.T) {
	page := read(t, filepath.Join(root, "docs", "flags.md"))
	flags := regexp.MustCompile(`(?m)^\t(-[a-z-]+)`).FindAllStringSubmatch(run(t, root, nil, "pqgen", "-h"), -1)
	if len(flags) == 0 {
		t.Fatal("pqgen -h lists no flags")
	}
	for _, flag := range flags {
		_, err := spec.ParseArgs([]string{flag[1]}, spec.Directive{})
		if err != nil && strings.Contains(err.Error(), "unknown flag") || !strings.Contains(page, "`"+flag[1]+"`") {
			t.Errorf("%s is in pqgen -h, but not in both the parser and docs/flags.md", flag[1])
		}
	}
}

// TestTableOfOptions asks the parser about each cell of the table in docs/flags.md.
func TestTableOfOptions(t *testing.T) {
	_, table, _ := strings.Cut(read(t, filepath.Join(root, "docs", "flags.md")), "| Option |")
	table, _, _ = strings.Cut(table, "\n\n")
	cellsOf := func(line string) []string {
		return strings.Fields(strings.NewReplacer("|", " ", "`", "").Replace(line))
	}
	lines := strings.Split(table, "\n")
	variants := cellsOf(lines[0])
	if len(variants) != len(spec.Variants) || len(lines) < 3 {
		t.Fatalf("the table has the columns %v, and there are %d variants", variants, len(spec.Variants))
	}

	values := map[string]string{"-sort": "=sortAll", "-index": "=pos", "-id": "=name", "-arity": "=4"}
	for _, line := range lines[2:] {
		option, claims := cellsOf(line)[0], cellsOf(line)[1:]
		for i, variant := range variants {
			args := []string{"-type=*job", "-by=due", "-variant=" + variant, option + values[option]}
			if _, err := spec.ParseArgs(args, spec.Directive{}); (err == nil) != (claims[i] == "yes") {
				t.Errorf("the table says %s for %s with %s, but the parser gives: %v", claims[i], option, variant, err)
			}
		}
	}
}

func TestExamples(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]string{
		"dijkstra": "from node 1: 900 reached, longest distance 1979, sum of distances 914094\n",
		"astar":    "############\n#S**#******#\n#.#*#*####*#\n#.#***~~~#*#\n#.#####~##*#\n#...~~~~..G#\n############\ncost 17\n",
		"beam":     "[1 3 6 7 14 15 30 31 62 63 126 252 253 506 1012 1013 2026]\n55 paths were dropped\n",
		"delay":    "cancelled retry: true\nflush\nreport\ncontext canceled\n",
		"cache":    "figs 8 true\nplums 0 false\n",
		"timers":   "12:00:05 flush\n12:00:05 report\n12:00:11 heartbeat\n",
		"topk":     "77031 takes 350 steps\n52527 takes 339 steps\n78791 takes 337 steps\n60975 takes 334 steps\n87087 takes 332 steps\n",
		"merge":    "[alder ash birch elm fir oak pine yew]\n",
		"resume":   "before saving: build\nafter loading: test\nafter loading: deploy\nafter loading: announce\n",
	} {
		if got := run(t, root, nil, "go", "run", "./examples/"+name); got != want {
			t.Errorf("%s prints %q, want %q", name, got, want)
		}
	}
}

// Each generated file points to pqgen -h for the methods.
func TestUsageListsEveryMethod(t *testing.T) {
	_, listed, _ := strings.Cut(read(t, filepath.Join(root, "cmd", "pqgen", "doc.go")), "The methods:")
	listed, _, _ = strings.Cut(listed, "In place of a queue:")
	for _, name := range spec.MethodNames() {
		if !slices.Contains(strings.Fields(listed), name) {
			t.Errorf("pqgen -h does not list %s", name)
		}
	}
}
