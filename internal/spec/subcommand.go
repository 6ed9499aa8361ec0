package spec

import (
	"flag"
	"io"
	"strings"
)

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
