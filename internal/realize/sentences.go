package realize

import (
	"slices"
	"strconv"
	"strings"

	"matroiddb/internal/algebra/locus"
	"matroiddb/internal/algebra/polynomial"
)

// Format writes the vector as (1 : a : 0).
func (v Vector) Format(names []string) string {
	return "(" + v[0].Format(names) + " : " + v[1].Format(names) + " : " + v[2].Format(names) + ")"
}

func number(atom int) string { return strconv.Itoa(atom + 1) }

func (r *Refutation) writeSentences(ring polynomial.Ring) {
	for i := range r.Steps {
		r.Steps[i].Sentence = r.stepSentence(i)
	}
	for i, c := range r.Conditions {
		verb := " is not in"
		if c.Incident {
			verb = " is in"
		}
		r.Conditions[i].Sentence = "Atom " + number(c.Atom) + verb + " the coatom " + c.Line.Coatom.String() + ", the line " +
			r.linePhrase(c.Line) + ", so their dot product gives " + r.formula(c) + "."
	}
	r.Conclusion = r.conclusion(ring) + " So no field represents the matroid."
}

func (r *Refutation) linePhrase(l Line) string {
	return l.Coordinates.Format(r.Variables) + " through atoms " + number(l.Through[0]) + " and " + number(l.Through[1])
}

func (r *Refutation) formula(c Condition) string {
	if c.Incident {
		return c.Value.Format(r.Variables) + " = 0"
	}
	return c.Value.Format(r.Variables) + " ≠ 0"
}

func (r *Refutation) stepSentence(index int) string {
	s := r.Steps[index]
	atom, place := number(s.Atom), s.Coordinates.Format(r.Variables)
	switch {
	case index == 0:
		return "No three of the atoms " + atom + ", " + number(r.Steps[1].Atom) + ", " + number(r.Steps[2].Atom) + " and " +
			number(r.Steps[3].Atom) + " are in a coatom, so we may choose coordinates that put atom " + atom + " at " + place + "."
	case s.Kind == Frame:
		return "They put atom " + atom + " at " + place + "."
	case s.Kind == Meet:
		return "Atom " + atom + " is where the line " + r.linePhrase(s.Lines[0]) + " meets the line " + r.linePhrase(s.Lines[1]) +
			": at " + place + "."
	case len(s.Lines) == 1:
		ends := s.Lines[0].Through
		return "Atom " + atom + " is on the line through atoms " + number(ends[0]) + " and " + number(ends[1]) +
			" and is not atom " + number(ends[1]) + ", so it is at " + place + " for some " + r.Variables[s.Parameters[0]] + "."
	}
	return "Atom " + atom + " is off the line through atoms " + number(r.Steps[1].Atom) + " and " + number(r.Steps[2].Atom) +
		", so it is at " + place + " for some " + r.Variables[s.Parameters[0]] + " and " + r.Variables[s.Parameters[1]] + "."
}

func (r *Refutation) conclusion(ring polynomial.Ring) string {
	last := r.formula(r.Conditions[len(r.Conditions)-1])
	if len(r.Conditions) == 1 {
		return "But " + last + " is false in every field."
	}
	var facts []string
	if !ring.Try(shorteningLimit, func(ring polynomial.Ring) { facts = r.forcedFacts(ring) }) || len(facts) == 0 {
		return "Elimination shows that these conditions have no common solution."
	}
	subject := "The conditions before the last hold"
	if len(r.Conditions) == 2 {
		subject = "The first condition holds"
	}
	return subject + " only if " + strings.Join(facts, " and ") + ", and then " + last + " is false."
}

// forcedFacts solves all conditions but the last, for the characteristic, the equations that are left, and the values
// of the parameters.
func (r *Refutation) forcedFacts(ring polynomial.Ring) (facts []string) {
	forced := locus.Family{System: locus.System{Variables: len(r.Variables)}}
	for _, c := range r.Conditions[:len(r.Conditions)-1] {
		forced.Impose(c.Value, c.Incident)
	}
	for variable := range r.Variables {
		forced.Points = append(forced.Points, []polynomial.Polynomial{polynomial.Constant(1), polynomial.Variable(variable)})
	}
	summary := forced.SolveIn(ring)
	if summary.IsEmpty() {
		return nil
	}
	if forced.Variables > 0 {
		forced = forced.Simplify(ring, summary)
	}
	if c := summary.Characteristics(); !c.Cofinite {
		primes := make([]string, len(c.Primes))
		for i, p := range c.Primes {
			primes[i] = strconv.FormatUint(p, 10)
		}
		facts = append(facts, "the characteristic is "+strings.Join(primes, " or "))
	}
	names := make([]string, len(forced.Kept))
	for i, variable := range forced.Kept {
		names[i] = r.Variables[variable]
	}
	for _, f := range forced.Equations {
		if !f.IsConstant() {
			facts = append(facts, f.Format(names)+" = 0")
		}
	}
	for variable, point := range forced.Points {
		if !slices.Contains(forced.Kept, variable) {
			facts = append(facts, r.Variables[variable]+" = "+fraction(point[1], point[0], names))
		}
	}
	return facts
}

func fraction(numerator, denominator polynomial.Polynomial, names []string) string {
	top, bottom := numerator.Format(names), denominator.Format(names)
	if bottom == "1" {
		return top
	}
	if numerator.Len() > 1 {
		top = "(" + top + ")"
	}
	if strings.ContainsAny(bottom, " *") {
		bottom = "(" + bottom + ")"
	}
	return top + "/" + bottom
}
