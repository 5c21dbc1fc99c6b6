package classify

import (
	"fmt"
	"slices"

	"matroiddb/internal/matroid"
	"matroiddb/internal/realize"
	"matroiddb/internal/record"
)

func (f *findings) evidence(m matroid.Matroid) record.Evidence {
	e := record.Evidence{Degrees: m.Degrees(), Freeness: f.freeness.Reason}
	if f.supersolvable {
		e.ModularCoatom = f.modularCoatom.Numbers()
	}
	if f.factored == record.True {
		for _, block := range f.nicePartition {
			e.NicePartition = append(e.NicePartition, block.Numbers())
		}
	}
	if f.inductivelyFree == record.True {
		e.DeletionOrder = fromOne(f.deletionOrder)
	}
	if f.divisionallyFree {
		e.DividingAtom = f.dividingAtom + 1
	}
	multiplicities := m.Multiplicities()
	if exponents, split := m.Exponents(); split {
		e.Balance = &record.Balance{Exponent: exponents.A, LargestDegree: slices.Max(e.Degrees), LargestCoatom: multiplicities.Largest()}
	}
	if multiplicities.IsSimplicial() {
		e.Simplicial = fmt.Sprintf("m2 = %d = 3", multiplicities.Count(2))
		for size := 4; size <= multiplicities.Largest(); size++ {
			if count := multiplicities.Count(size); count > 0 {
				e.Simplicial += fmt.Sprintf(" + %d*%d", size-3, count)
			}
		}
	}
	switch {
	case f.analysis == nil:
	case f.analysis.Missing != nil:
		e.Missing = "representability is decided, but its evidence is not at hand: " + f.analysis.Missing.Error()
	case f.analysis.Refutation != nil:
		e.Refutation = refutation(f.analysis.Refutation)
	case f.freeness.Locus != nil:
		locus := f.freeness.Locus
		e.NonfreeLocus = &record.NonfreeLocus{
			Atom: locus.Atom + 1, Equations: f.analysis.Moduli.Format(locus.Equations),
			Free: characteristics(locus.Free), Nonfree: characteristics(locus.Nonfree),
		}
	}
	return e
}

func refutation(r *realize.Refutation) *record.Refutation {
	proof := &record.Refutation{Variables: append([]string{}, r.Variables...), Contradiction: r.Conclusion}
	for _, step := range r.Steps {
		placement := record.Placement{Atom: step.Atom + 1, Kind: string(step.Kind), Lines: [][]int{}, Text: step.Sentence}
		for _, line := range step.Lines {
			placement.Lines = append(placement.Lines, fromOne(line.Through[:]))
		}
		for _, coordinate := range step.Coordinates {
			placement.Coordinates = append(placement.Coordinates, coordinate.Format(r.Variables))
		}
		proof.Construction = append(proof.Construction, placement)
	}
	for _, c := range r.Conditions {
		proof.Conditions = append(proof.Conditions, record.Condition{
			Atom: c.Atom + 1, Line: fromOne(c.Line.Through[:]), Incident: c.Incident,
			Value: c.Value.Format(r.Variables), Text: c.Sentence,
		})
	}
	return proof
}
