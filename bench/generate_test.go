//go:build linux

package bench

import (
	"fmt"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"matroiddb/internal/testkit"
)

func BenchmarkGenerate(b *testing.B) {
	for _, c := range []struct{ name, flags, count string }{
		{"split14", "-n 14", "783280"},
		{"vector", "-n 14 --multiplicities 14,9,5,2", "168352"},
	} {
		b.Run(c.name, func(b *testing.B) {
			one := median(b, "matroids generate --count --workers 1 "+c.flags, c.count)
			two := median(b, "matroids generate --count --workers 2 "+c.flags, c.count)
			report(b, two)
			b.ReportMetric(one.wall, "one-core-s")
			b.ReportMetric(one.wall/two.wall, "speedup")
		})
	}
}

func BenchmarkSimple11AgainstNauty(b *testing.B) {
	genbg, generated := testkit.Program(b, "nauty-genbg"), regexp.MustCompile(`(\d+) graphs generated`)
	// genbg takes one number of long coatoms at a time, and at most 18 triples fit 55 pairs. It does not make
	// the matroid with none, and does make the one of rank 2, so its total is ours.
	started, total := time.Now(), 0
	for coatoms := 1; coatoms <= 18; coatoms++ {
		output, err := exec.Command(genbg, "-u", "-Z1", "-d0:3", "11", fmt.Sprint(coatoms)).CombinedOutput()
		if match := generated.FindSubmatch(output); err == nil && match != nil {
			count, _ := strconv.Atoi(string(match[1]))
			total += count
		}
	}
	peer := time.Since(started).Seconds()
	ours := median(b, "matroids generate -n 11 --family simple --count --workers 1", fmt.Sprintln(total))
	report(b, ours)
	b.ReportMetric(peer, "nauty-s")
	b.ReportMetric(peer/ours.wall, "times-faster")
}

func BenchmarkSimple12(b *testing.B) {
	report(b, run(b, command(b, "matroids generate -n 12 --family simple --count"), "28872972"))
}

// BenchmarkShards runs 64 shards one after another, and compares their CPU time with that of one run.
func BenchmarkShards(b *testing.B) {
	const line, shards = "matroids generate -n 15 --count --workers 1", 64
	var slowest, sum float64
	var total int
	for index := range shards {
		used := run(b, command(b, line, "--shard", fmt.Sprint(index, "/", shards)), "")
		count, _ := strconv.Atoi(strings.TrimSpace(used.output))
		slowest, sum, total = max(slowest, used.cpu), sum+used.cpu, total+count
	}
	whole := run(b, command(b, line), fmt.Sprintln(total))
	report(b, whole)
	b.ReportMetric(float64(total), "matroids")
	b.ReportMetric(slowest/(sum/shards), "slowest/mean")
	b.ReportMetric(100*(sum/whole.cpu-1), "%-repeated")
}

func BenchmarkTerao15(b *testing.B) {
	report(b, run(b, command(b, "matroids terao -n 15"), `"verdict":"holds"`))
}

func BenchmarkTerao16(b *testing.B) {
	report(b, run(b, command(b, "matroids terao -n 16"), `"verdict":"holds"`))
}

func BenchmarkCensus15(b *testing.B) {
	used := run(b, command(b, "matroids census -n 15"), `"count":126721879`)
	report(b, used)
	b.Log(used.output)
}
