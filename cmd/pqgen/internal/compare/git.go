package compare

// This file asks git for a revision. Nothing here writes to the user's repository.

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pqgen/pqgen/internal/spec"
)

// repository is the git repository around a module.
type repository struct {
	top    string // with no symbolic link on the way
	commit string // of -base
	env    []string
}

// openRepository finds the repository of a module, and in it the commit that a revision names.
func openRepository(module, revision string) (*repository, error) {
	r := &repository{top: module, env: gitEnvironment()}
	top, err := r.git("rev-parse", "--show-toplevel")
	if err != nil {
		return nil, fmt.Errorf("-base needs a git repository, and git says: %w", err)
	}
	id, err := r.git("rev-parse", "--verify", "--end-of-options", revision)
	if err == nil {
		r.commit, err = r.git("rev-parse", "--verify", id+"^{commit}")
	}
	if err != nil {
		return nil, fmt.Errorf("-base=%s is an unknown revision; give a commit, branch or tag, such as HEAD",
			spec.Brief(revision))
	}
	if _, err := r.git("cat-file", "-e", r.commit+":./go.mod"); err != nil {
		return nil, fmt.Errorf("this module has no go.mod at %s; give a later revision", revision)
	}
	r.top = realPath(top)
	return r, nil
}

// gitEnvironment returns an environment that means the same in any folder. A hook is given a
// GIT_DIR without a GIT_WORK_TREE, and git would then take each folder for the top of the tree.
func gitEnvironment() (env []string) {
	for _, setting := range os.Environ() {
		switch name, value, _ := strings.Cut(setting, "="); {
		case name == "GIT_INDEX_FILE" || name == "GIT_DIR" && os.Getenv("GIT_WORK_TREE") == "":
		case name == "GIT_DIR" || name == "GIT_WORK_TREE":
			env = append(env, name+"="+absolute(value))
		default:
			env = append(env, setting)
		}
	}
	return env
}

func (r *repository) git(args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.Command("git", append([]string{"--no-optional-locks"}, args...)...)
	cmd.Dir, cmd.Env, cmd.Stderr = r.top, r.env, &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", errors.New(spec.Condense(cmp.Or(stderr.String(), err.Error())))
	}
	return strings.TrimSuffix(string(out), "\n"), nil
}

// checkOut writes the commit's files to a folder, through git's filters, by way of an index of its own.
func (r *repository) checkOut(dir, index string) error {
	own := *r
	own.env = append(slices.Clone(r.env), "GIT_INDEX_FILE="+index)
	// With these settings, git would write beside its own index, or leave files out.
	plain := []string{"-c", "core.splitIndex=false", "-c", "core.sparseCheckout=false", "-c", "core.fsmonitor=",
		"-c", "core.hooksPath=" + os.DevNull}
	_, err := own.git(append(plain, "read-tree", r.commit)...)
	if err == nil {
		_, err = own.git(append(plain, "checkout-index", "--all", "--prefix="+filepath.ToSlash(dir)+"/")...)
	}
	return err
}

// list returns the absolute paths that one of git's commands lists.
func (r *repository) list(command string, args ...string) (paths []string, err error) {
	out, err := r.git(append([]string{command, "-z"}, args...)...)
	for path := range strings.SplitSeq(out, "\x00") {
		if path != "" {
			paths = append(paths, filepath.Join(r.top, path))
		}
	}
	return paths, err
}

// realPath returns a path without symbolic links, as far as it exists.
func realPath(path string) string {
	if real, err := filepath.EvalSymlinks(path); err == nil {
		return real
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(realPath(parent), filepath.Base(path))
	}
	return path
}
