package spec

import (
	"errors"
	"flag"
	"io"
	"regexp"
	"strconv"
	"strings"
)

// Compare is a parsed command line of pqgen compare.
type Compare struct {
	Patterns, Tags []string
	Bench          string // as for go test
	Name           string // of the one queue or heap to try; "" for all
	Rounds         int
}

// parseCompare parses what follows the word compare.
func parseCompare(args []string) (*Command, error) {
	compare := &Compare{Bench: ".", Rounds: 10}
	const usage = "pqgen compare [-bench=REGEXP] [-name=QUEUE] [-rounds=N] [-tags=LIST] [packages]"
	flags := flag.NewFlagSet(usage, flag.ContinueOnError)
	flags.StringVar(&compare.Name, "name", "", "")
	flags.Func("bench", "", func(value string) (err error) {
		compare.Bench = value
		_, err = regexp.Compile(value)
		return err
	})
	flags.Func("rounds", "", func(value string) (err error) {
		if compare.Rounds, err = strconv.Atoi(value); err != nil || compare.Rounds < 1 {
			return errors.New("give a number, 1 or more")
		}
		return nil
	})
	return parseSubcommand(flags, args, &compare.Patterns, &compare.Tags, &Command{Compare: compare})
}

// parseSubcommand reads the flags, -tags among them, and the packages, in any order. The name
// of the flag set is the usage line. It returns cmd, unless the user asks for help.
func parseSubcommand(flags *flag.FlagSet, args []string, patterns, tags *[]string, cmd *Command) (*Command, error) {
	s := &Spec{}
	flags.SetOutput(io.Discard)
	flags.Func("tags", "", func(value string) error { return addTags(s, value) })
	for len(args) > 0 {
		switch err := flags.Parse(args); {
		case err == flag.ErrHelp:
			return &Command{Help: true}, nil
		case err != nil:
			return nil, s.misuse("", "%.200s; write %s", Condense(err.Error()), flags.Name())
		case strings.HasSuffix(flags.Arg(0), ".go"):
			return nil, s.misuse("", "%s is a file, and a package is taken whole; name its folder", Brief(flags.Arg(0)))
		}
		args = flags.Args()
		if len(args) > 0 {
			*patterns, args = append(*patterns, args[0]), args[1:]
		}
	}
	*tags = s.Tags
	if *patterns == nil {
		*patterns = []string{"."}
	}
	return cmd, nil
}
