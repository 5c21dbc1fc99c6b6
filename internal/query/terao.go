package query

import (
	"context"
	"fmt"

	"matroiddb/internal/fault"
	"matroiddb/internal/matroid"
	"matroiddb/internal/record"
	"matroiddb/internal/store"
)

// Verdict is what the database proves about Terao's conjecture on some number of lines.
type Verdict string

// The verdicts.
const (
	Holds      Verdict = "holds"
	Fails      Verdict = "fails"
	Open       Verdict = "open"       // some matroids are undecided
	Incomplete Verdict = "incomplete" // some are not generated
)

// Proof is the paper's proof of Terao's conjecture for arrangements of n planes of rank 3, in every characteristic.
type Proof struct {
	N       int     `json:"n"`
	Verdict Verdict `json:"verdict"`
	// The verdict in a sentence.
	Summary string `json:"summary"`
	// Each step keeps some of the matroids that the one before it kept.
	Steps []Step `json:"steps"`
	// The matroids left before the last step.
	Exceptional []record.Matroid `json:"exceptional"`
}

// Step sets aside matroids that cannot be counterexamples.
type Step struct {
	Name string `json:"name" enums:"split,representable,not_inductively_free,strongly_balanced,not_uniquely_representable,mixed"`
	// How many are left. Before the last step, that includes any on which the step is undecided.
	Count int64 `json:"count"`
	// Why the others need not be looked at.
	Reason string `json:"reason"`
	// The path and query that list those left.
	Query string `json:"query"`
}

type rule struct {
	name   string
	field  record.Field
	keeps  string
	reason string
}

var (
	splitRule = rule{"split", record.FieldSplit, "true",
		"By Terao's factorization theorem, no representation is free unless the characteristic polynomial splits."}
	representableRule = rule{"representable", record.FieldRepresentable, "true",
		"A matroid with no representation is not the matroid of any arrangement."}
	inductiveRule = rule{"not_inductively_free", record.FieldInductivelyFree, "false",
		"By Terao's addition-deletion theorem, every representation of an inductively free matroid is free."}
	balancedRule = rule{"strongly_balanced", record.FieldStronglyBalanced, "true",
		"A representation of a matroid that is not strongly balanced is free exactly if the matroid is divisionally " +
			"free, by Terao's factorization theorem and a theorem of Abe."}
	uniqueRule = rule{"not_uniquely_representable", record.FieldUniquelyRepresentable, "false",
		"A matroid with only one representation cannot have both a free and a nonfree one."}
	mixedRule = rule{"mixed", record.FieldFreeness, string(record.Mixed),
		"Yoshinaga's criterion gives the nonfree locus in the moduli space. The conjecture holds for a matroid if in " +
			"each characteristic that locus is empty or everything."}
)

// Terao works the proof out from the store.
func (s *Service) Terao(ctx context.Context, n int) (Proof, error) {
	if n < 3 || n > matroid.MaxAtoms {
		return Proof{}, fault.Parameter("n", "n must be from 3 to %d, and not %d", matroid.MaxAtoms, n)
	}
	snapshot, err := s.Snapshot(ctx)
	if err != nil {
		return Proof{}, err
	}
	rules := []rule{splitRule, representableRule, inductiveRule, balancedRule, uniqueRule}
	generated := snapshot.coverage(n, store.Balanced).Complete()
	if unbalanced := snapshot.coverage(n, store.Unbalanced); unbalanced.Started() {
		generated = generated && unbalanced.Complete()
	} else if snapshot.coverage(n, store.Balanced).Started() {
		rules = []rule{balancedRule, representableRule, inductiveRule, uniqueRule}
	}

	proof, left := Proof{N: n, Exceptional: []record.Matroid{}}, fmt.Sprint("n=", n)
	count := func(query string) int64 { return snapshot.Count(MustFilter(query)).Total }
	for _, rule := range rules {
		// What is undecided has not been set aside.
		condition := fmt.Sprintf("&%s=", rule.field)
		if count(left+condition+unknown) > 0 {
			condition += unknown + ","
		}
		left += condition + rule.keeps
		proof.Steps = append(proof.Steps, Step{rule.name, count(left), rule.reason, ListPath + left})
	}
	condition := fmt.Sprintf("%s&%s=", left, mixedRule.field)
	mixed, undecided := count(condition+mixedRule.keeps), count(condition+unknown)
	proof.Steps = append(proof.Steps, Step{mixedRule.name, mixed, mixedRule.reason, ListPath + condition + mixedRule.keeps})
	proof.Verdict, proof.Summary = conclude(n, generated, mixed, undecided)

	err = snapshot.stream(s.store, Selection{Filter: MustFilter(left)}).Each(ctx, func(items []Item) error {
		for _, item := range items {
			proof.Exceptional = append(proof.Exceptional, item.Record())
		}
		return nil
	})
	return proof, err
}

// conclude lets one counterexample settle the matter, whatever else is missing.
func conclude(n int, generated bool, mixed, undecided int64) (Verdict, string) {
	switch {
	case mixed > 0:
		return Fails, fmt.Sprintf("Terao's conjecture fails for %d lines. Matroids with a free and a nonfree "+
			"representation in one characteristic: %d.", n, mixed)
	case !generated:
		return Incomplete, fmt.Sprintf("Not all the matroids on %d atoms have been generated, so the counts prove nothing.", n)
	case undecided > 0:
		return Open, fmt.Sprintf("No counterexample on %d lines was found. Matroids left undecided: %d.", n, undecided)
	}
	return Holds, fmt.Sprintf("Terao's conjecture holds for arrangements of %d lines in the projective plane, in every characteristic.", n)
}
