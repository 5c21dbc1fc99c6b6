// Package test uses the programs as their users do: as processes, over HTTP, with files and signals.
package test

import (
	"os"
	"os/exec"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"matroiddb/internal/cli/batch"
	"matroiddb/internal/cli/serve"
	"matroiddb/test/program"
)

// TestMain puts this binary on the PATH under the names of the two programs.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"server":   func() { os.Exit(serve.Main()) },
		"matroids": func() { os.Exit(batch.Main()) },
	})
}

func TestCommandLine(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/script", Cmds: map[string]func(*testscript.TestScript, bool, []string){
		// exits STATUS PROGRAM ARGUMENTS... is exec for a program that must end with that status.
		"exits": func(script *testscript.TestScript, _ bool, args []string) {
			if err := script.Exec(args[1], args[2:]...); err == nil || err.Error() != "exit status "+args[0] {
				script.Fatalf("got %v, want exit status %s", err, args[0])
			}
		},
	}})
}

func server(t *testing.T, args ...string) *program.Server {
	t.Helper()
	return program.Start(t, exec.Command("server", args...))
}

func matroids(t *testing.T, args ...string) []byte {
	t.Helper()
	return program.Output(t, exec.Command("matroids", args...))
}

func get[Answer any](t *testing.T, s *program.Server, path string) Answer {
	t.Helper()
	return program.Decode[Answer](t, s.Get(path))
}
