// Package version tells which build is running.
package version

import "runtime/debug"

// Commit is set by the linker, with -X, for builds that are made outside a git checkout.
var Commit string

// String names the commit that was built, or says that it is not known.
func String() string {
	if Commit != "" {
		return Commit
	}
	commit, modified := "unknown commit", ""
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range build.Settings {
			switch {
			case setting.Key == "vcs.revision":
				commit = setting.Value
			case setting.Key == "vcs.modified" && setting.Value == "true":
				modified = "-modified"
			}
		}
	}
	return commit + modified
}
