//go:build unix

package compare

import (
	"os/exec"
	"syscall"
)

// stopWithChildren makes cancelling a command stop whatever it has started, too.
func stopWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
