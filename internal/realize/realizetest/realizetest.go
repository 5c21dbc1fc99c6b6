// Package realizetest gives representable matroids, and Singular, to the tests of packages that build on realize.
package realizetest

import (
	"context"
	"os/exec"
	"strings"
	"testing"

	"matroiddb/internal/enumerate"
	"matroiddb/internal/matroid"
	"matroiddb/internal/realize"
	"matroiddb/internal/testkit"
)

// Sample is a matroid with its analysis.
type Sample struct {
	Matroid matroid.Matroid
	*realize.Analysis
}

// Analyze fails the test if m is left undecided.
func Analyze(t testing.TB, m matroid.Matroid) Sample {
	t.Helper()
	analysis, err := realize.Analyze(t.Context(), m)
	if err != nil {
		t.Fatalf("%v: %v", m, err)
	}
	return Sample{m, analysis}
}

// Representable returns the representable matroids of a family with from least to most atoms.
func Representable(t testing.TB, family enumerate.Family, least, most int) []Sample {
	t.Helper()
	c := collector{ctx: t.Context()}
	for n := least; n <= most; n++ {
		plan, err := enumerate.Search{Atoms: n, Family: family}.Plan(t.Context())
		if err == nil {
			err = plan.Run(t.Context(), plan.Shard(0, 1), 1, &c)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	samples := make([]Sample, len(c.found))
	for i, m := range c.found {
		samples[i] = Analyze(t, m)
	}
	return samples
}

// A collector serves one worker.
type collector struct {
	ctx    context.Context
	solver realize.Solver
	found  []matroid.Matroid
}

func (c *collector) Visit(_, _ int, leaf enumerate.Leaf) error {
	verdict, err := c.solver.Decide(c.ctx, leaf.Matroid)
	if verdict.Representable() {
		c.found = append(c.found, leaf.Matroid.Clone())
	}
	return err
}

func (c *collector) Done(int) error { return nil }

// Singular runs a script and returns the lines that it prints.
func Singular(t testing.TB, script string) []string {
	t.Helper()
	command := exec.CommandContext(t.Context(), testkit.Program(t, "Singular"), "-q")
	command.Stdin = strings.NewReader(script)
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("Singular: %v\n%s", err, output)
	}
	return strings.Split(strings.TrimSpace(string(output)), "\n")
}
