//go:build linux

package bench

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"matroiddb/test/program"
)

// scratch holds the programs, and the databases that several benchmarks read.
var scratch string

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "matroiddb-bench"); err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

var build = sync.OnceValues(func() ([]byte, error) {
	return exec.Command("go", "build", "-o", scratch+"/", "../cmd/...").CombinedOutput()
})

// command returns one of our programs with its arguments, which have spaces between them.
func command(b *testing.B, line string, more ...string) *exec.Cmd {
	if output, err := build(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	words := append(strings.Fields(line), more...)
	return exec.Command(filepath.Join(scratch, words[0]), words[1:]...)
}

// usage is what one process took.
type usage struct {
	wall, cpu float64 // seconds
	megabytes float64 // resident, at most
	output    string
}

func usageOf(process *os.ProcessState, wall time.Duration) usage {
	return usage{
		wall: wall.Seconds(), cpu: (process.UserTime() + process.SystemTime()).Seconds(),
		megabytes: float64(process.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6,
	}
}

// run runs a command whose output must hold want.
func run(b *testing.B, command *exec.Cmd, want string) usage {
	started := time.Now()
	output := string(program.Output(b, command))
	used := usageOf(command.ProcessState, time.Since(started))
	if used.output = output; !strings.Contains(output, want) {
		b.Fatalf("%v printed %.300s, without %s", command.Args, output, want)
	}
	return used
}

// median runs one of our programs five times.
func median(b *testing.B, line, want string) usage {
	runs := make([]usage, 5)
	for i := range runs {
		runs[i] = run(b, command(b, line), want)
	}
	slices.SortFunc(runs, func(x, y usage) int { return cmp.Compare(x.wall, y.wall) })
	return runs[len(runs)/2]
}

func report(b *testing.B, used usage) {
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(used.wall, "s")
	b.ReportMetric(used.cpu, "cpu-s")
	b.ReportMetric(used.megabytes, "MB")
}

// database returns a folder with the split matroids, and if large, with the balanced ones on 15 atoms too.
func database(b *testing.B, large bool) string {
	folder := filepath.Join(scratch, fmt.Sprint("data-", large))
	run(b, command(b, "matroids ingest -n 3..14 --data", folder), "")
	if large {
		run(b, command(b, "matroids ingest -n 15 --family balanced --data", folder), "")
	}
	return folder
}

func serve(b *testing.B, large bool) *program.Server {
	return program.Start(b, command(b, "server --no-ingest --data", database(b, large)))
}
