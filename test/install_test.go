//go:build linux

package test

import (
	"debug/elf"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"matroiddb/internal/testkit"
	"matroiddb/test/program"
)

// TestInstalledProgramsNeedNoCheckout clones what is committed, so it does not see changes that are not.
func TestInstalledProgramsNeedNoCheckout(t *testing.T) {
	testkit.Long(t)
	home := t.TempDir()
	in := func(folder string, words ...string) *exec.Cmd {
		command := exec.Command(testkit.Program(t, words[0]), words[1:]...)
		command.Dir, command.Env = filepath.Join(home, folder), append(os.Environ(), "GOBIN="+home+"/bin")
		return command
	}
	archive := "matroiddb-linux-" + runtime.GOARCH
	program.Output(t, in(".", "git", "clone", "--quiet", "file://"+testkit.Root(t), "clone"))
	commit := strings.TrimSpace(string(program.Output(t, in("clone", "git", "rev-parse", "HEAD"))))
	program.Output(t, in("clone", "go", "install", "-buildvcs=true", "./cmd/..."))
	program.Output(t, in("clone", "make", "dist-linux-"+runtime.GOARCH))
	program.Output(t, in(".", "tar", "-xzf", "clone/dist/"+archive+".tar.gz"))
	if err := os.RemoveAll(filepath.Join(home, "clone")); err != nil {
		t.Fatal(err)
	}

	for _, folder := range []string{"bin", archive} {
		for _, name := range []string{"server", "matroids"} {
			if got := string(program.Output(t, in(".", filepath.Join(home, folder, name), "--version"))); got != "matroiddb "+commit+"\n" {
				t.Errorf("%s/%s is %q, want the commit %s", folder, name, got, commit)
			}
		}
		s := program.Start(t, in(folder, filepath.Join(home, folder, "server"), "--max-n", "12"))
		if status := s.Await(program.Finished); status.Matroids != 1103 {
			t.Errorf("%s: %d matroids", folder, status.Matroids)
		}
		for _, path := range []string{"/", "/m/4b19e135ea1ca33ddc554afc79f7dd8ea12a4fcf", "/docs/swagger-ui-bundle.js", "/openapi.yaml"} {
			s.Get(path)
		}
	}
	binary, err := elf.Open(filepath.Join(home, archive, "server"))
	if err != nil {
		t.Fatal(err)
	}
	defer binary.Close()
	if libraries, _ := binary.ImportedLibraries(); len(libraries) > 0 {
		t.Errorf("the packed server needs %v", libraries)
	}
}
