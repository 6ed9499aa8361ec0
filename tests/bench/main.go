// Bench times pqgen's queues beside their peers, and counts their comparisons
// and moves. Run it through make bench; docs/performance.md gives the method.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"
	"runtime"
	"runtime/pprof"
	"slices"
	"strconv"
	"strings"

	"github.com/pqgen/pqgen/tests/bench/report"
)

var (
	full       = flag.Bool("full", false, "measure all that the docs publish")
	countsOnly = flag.Bool("counts", false, "count comparisons and moves, and time nothing")
	jobsOnly   = flag.Bool("jobs", false, "time the real jobs and the options, and nothing else")
	growthOnly = flag.Bool("growth", false, "time single pushes, and weigh queues as they grow, and nothing else")
	rounds     = flag.Int("rounds", 5, "runs of each contender on each job; at most 5 from 2^20 up")
	save       = flag.String("save", "", "write the results to this `file`")
	draw       = flag.String("draw", "", "redraw the docs from the results in this `file`")
	show       = flag.String("show", "", "print every table of the results in this `file`")
	profile    = flag.String("cpuprofile", "", "write a profile to this `file`")

	// Any of these asks for one grid of timings, and nothing else.
	elementList   = flag.String("elements", "uint32", from(allElements, orders, jobElements, otherElements, updated, merged, streamed, farKeys)+",array,iterators")
	workloadList  = flag.String("workloads", strings.Join(headline, ","), from(allWorkloads, skewed, merges)+",update,stream,zipf,simulation")
	contenderList = flag.String("contenders", strings.Join(fastField, ","), from(field, arities, optionField, directiveField[2:], keyField[3:], pagedField[4:])+",merge,go-loser")
	sizeList      = flag.String("sizes", "10,16", "powers of two, from 1 to 26")
)

// from lists the names that a flag takes.
func from(lists ...[]string) string { return "from " + strings.Join(slices.Concat(lists...), ",") }

func main() {
	log.SetFlags(log.Ltime)
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	if *draw != "" {
		results, err := report.Load(*draw)
		if err != nil {
			return err
		}
		return results.Redraw("../..")
	}
	if *show != "" {
		results, err := report.Load(*show)
		if err == nil {
			fmt.Print(results)
		}
		return err
	}
	if *profile != "" {
		file, err := os.Create(*profile)
		if err != nil {
			return err
		}
		defer file.Close()
		if err := pprof.StartCPUProfile(file); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}

	results, err := measure()
	if err != nil {
		return err
	}
	fmt.Print(results)
	if *save != "" {
		return results.Save(*save)
	}
	return nil
}

func measure() (results *report.Results, err error) {
	results = &report.Results{Machine: machine()}
	if *rounds < 1 {
		return nil, fmt.Errorf("-rounds=%d leaves nothing to measure; give 1 or more", *rounds)
	}
	if *countsOnly {
		results.Counts = measureCounts()
		return results, nil
	}
	if *growthOnly {
		results.Latencies, results.Growth = measureLatency(*rounds), measureGrowth(1<<23, *rounds)
		return results, nil
	}
	custom, asked, err := customPlan()
	if err != nil {
		return nil, err
	}
	if asked {
		results.Times, err = measureTimes([]plan{custom}, *rounds)
		return results, err
	}

	plans := defaultPlans
	if *jobsOnly {
		plans = jobPlans
	} else if *full {
		plans, results.Counts = fullPlans, measureCounts()
	}
	if results.Times, err = measureTimes(plans, *rounds); err != nil {
		return nil, err
	}
	routes, err := measureRoutes(*rounds)
	results.Times = append(results.Times, routes...)
	if !*jobsOnly {
		results.Memory, results.Latencies = measureMemory(), measureLatency(min(*rounds, 5))
		results.Growth = measureGrowth(1<<23, min(*rounds, 5))
	}
	return results, err
}

func customPlan() (p plan, asked bool, err error) {
	flag.Visit(func(f *flag.Flag) {
		asked = asked || f.Name == "elements" || f.Name == "workloads" || f.Name == "contenders" || f.Name == "sizes"
	})
	p = plan{strings.Split(*elementList, ","), strings.Split(*workloadList, ","), strings.Split(*contenderList, ","), nil}
	for word := range strings.SplitSeq(*sizeList, ",") {
		size, err := strconv.Atoi(word)
		if err != nil || size < 1 || size > 26 {
			return p, asked, fmt.Errorf("-sizes takes exponents from 1 to 26, not %q", word)
		}
		p.sizes = append(p.sizes, size)
	}
	return p, asked, nil
}

func machine() string {
	cpu := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo")
	if match := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); match != nil {
		cpu = string(match[1])
	}
	return fmt.Sprintf("%s, %d cores, %s/%s, %s", cpu, runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
}
