package spec

import (
	"errors"
	"flag"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// Compare is a parsed command line of pqgen compare.
type Compare struct {
	Patterns, Tags []string
	Base           string   // the git revision to measure against; "" for the code as it is
	Name           string   // of the one queue or heap to try; "" for all
	Variants       []string // to try, and perhaps [PortCandidate]; nil for the usual ones
	Rounds         int

	// TestFlags holds those of [TestFlags] that are given.
	TestFlags map[string]string
}

// TestFlags are the flags that mean what they do for go test.
var TestFlags = []string{"bench", "benchtime", "run", "short", "skip", "timeout"}

// PortCandidate is the word for pqgen port among the -variants.
const PortCandidate = "port"

// NoCandidate is the word for none, which leaves only the working tree to compare with -base.
const NoCandidate = "none"

// parseCompare parses what follows the word compare.
func parseCompare(args []string) (*Command, error) {
	compare := &Compare{Rounds: 10, TestFlags: map[string]string{}}
	const usage = "pqgen compare [-base=REV] [-name=QUEUE] [-variants=LIST] [-rounds=N] [test flags] [packages]"
	flags := flag.NewFlagSet(usage, flag.ContinueOnError)
	flags.StringVar(&compare.Name, "name", "", "")
	flags.Func("base", "", func(value string) error {
		compare.Base = value
		if value == "" {
			return errors.New("give a git revision, such as HEAD")
		}
		return nil
	})
	flags.Func("variants", "", compare.addVariants)
	flags.Func("rounds", "", func(value string) (err error) {
		if compare.Rounds, err = strconv.Atoi(value); err != nil || compare.Rounds < 1 {
			return errors.New("give a number, 1 or more")
		}
		return nil
	})
	for _, name := range TestFlags {
		define := flags.Func
		if name == "short" {
			define = flags.BoolFunc
		}
		define(name, "", func(value string) error { return compare.SetTestFlag(name, value) })
	}
	return parseSubcommand(flags, args, &compare.Patterns, &compare.Tags, &Command{Compare: compare})
}

func (c *Compare) addVariants(value string) error {
	for _, word := range words(value) {
		if word != PortCandidate && word != NoCandidate {
			v, err := findVariant(word)
			if err != nil {
				return err
			}
			word = v.Name
		}
		c.Variants = append(c.Variants, word)
	}
	return nil
}

// SetTestFlag checks and stores one of [TestFlags].
func (c *Compare) SetTestFlag(name, value string) (err error) {
	switch name {
	case "short":
		var short bool
		short, err = strconv.ParseBool(value)
		value = strconv.FormatBool(short)
	case "timeout":
		_, err = time.ParseDuration(value)
	case "benchtime":
		count, isCount := strings.CutSuffix(value, "x")
		n, _ := strconv.Atoi(count)
		if d, _ := time.ParseDuration(value); d <= 0 && !(isCount && n > 0) {
			err = errors.New("give a time such as 1s, or a count such as 100x")
		}
	default:
		_, err = regexp.Compile(value)
	}
	c.TestFlags[name] = value
	return err
}
