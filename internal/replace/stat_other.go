//go:build !unix

package replace

import "io/fs"

func copyOwner(string, fs.FileInfo) error { return nil }

// HasHardLinks reports whether a file has more than one name. This system does not say.
func HasHardLinks(fs.FileInfo) bool { return false }
