//go:build !unix

package compare

import "os/exec"

// stopWithChildren does nothing here: cancelling stops only the command itself.
func stopWithChildren(*exec.Cmd) {}
