package spec

import (
	"os"
	"regexp"
	"strconv"
	"strings"
)

// quotedStart matches an argument whose value starts with a quote and has no
// space, and so has not been through a shell.
var quotedStart = regexp.MustCompile(`^(--?[a-z]+=|)(["'])\S*$`)

// rejoin undoes go generate's splitting of -less="a < b", in which it honours no
// quotes. It returns the mended arguments, or else one whose quote stays open.
//
// The pieces lose runs of spaces and inner quotes, so the directive's line is the
// better source where it is known.
func rejoin(args []string, line string) (mended []string, unclosed string) {
	words := generateWord.FindAllStringIndex(line, -1) // the last of them are args
	for i := 0; i < len(args); i++ {
		match := quotedStart.FindStringSubmatch(args[i])
		if match == nil {
			mended = append(mended, args[i])
			continue
		}
		flag, quote := match[1], match[2]
		end := i
		for end < len(args) && !closes(args[end:], quote, end == i, flag) {
			end++
		}
		if end == len(args) {
			if strings.Count(args[i], quote) == 1 {
				return nil, args[i]
			}
			mended = append(mended, args[i]) // such as 'z'-a<'z'-b
			continue
		}
		value := strings.Join(args[i:end+1], " ")[len(flag):]
		from, to := len(words)-len(args)+i, len(words)-len(args)+end
		if from > 0 && os.ExpandEnv(line[words[from][0]:words[from][1]]) == args[i] {
			value = os.ExpandEnv(line[words[from][0]+len(flag) : words[to][1]])
		}
		mended, i = append(mended, flag+unquote(value)), end
	}
	return mended, ""
}

// closes reports whether the first of args ends a quoted value: it ends in the
// quote, and a flag or nothing follows.
func closes(args []string, quote string, opens bool, flag string) bool {
	piece := args[0]
	if opens {
		piece = piece[len(flag)+1:]
	}
	if !strings.HasSuffix(piece, quote) || strings.HasSuffix(piece, `\`+quote) {
		return false
	}
	return len(args) == 1 || len(args[1]) > 1 && args[1][0] == '-'
}

func unquote(value string) string {
	if plain, err := strconv.Unquote(value); err == nil && value[0] == '"' {
		return plain
	}
	return value[1 : len(value)-1]
}
