//go:build interop

package notation_test

import (
	"testing"

	"matroiddb/internal/notation"
)

// Debian's python3-sage has no sage command. It installs for the system's own Python.
func TestInteropSage(t *testing.T) {
	system{notation.Sage, "/usr/bin/python3", nil}.check(t)
}

func TestInteropPolymake(t *testing.T) {
	system{notation.Polymake, "polymake", []string{"--script"}}.check(t)
}
