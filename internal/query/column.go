package query

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"matroiddb/internal/fault"
	"matroiddb/internal/matroid"
	"matroiddb/internal/record"
)

// Column is a property by which matroids can be sorted and grouped.
type Column struct {
	Field      record.Field
	Title      string
	Definition string

	flag   func(*record.Properties) record.Truth
	number func(*record.Properties) (value int64, exists bool)
	order  func(a, b *record.Properties) int // for the columns that are neither
}

// IsFlag reports whether the column is true, false or unknown.
func (c *Column) IsFlag() bool { return c.flag != nil }

// Flag returns the value of a column for which IsFlag holds.
func (c *Column) Flag(p *record.Properties) record.Truth { return c.flag(p) }

// IsNumber reports whether the column's filter takes ranges of integers.
func (c *Column) IsNumber() bool { return c.number != nil }

type properties = *record.Properties

// Columns lists the properties in the order of the JSON. The single multiplicities m2, m3, ... are columns too.
var Columns = []*Column{
	{
		Field: record.FieldN, Title: "atoms",
		Definition: "The number of atoms: the points of a linear space, or the lines of an arrangement.",
		number:     func(p properties) (int64, bool) { return int64(p.N), true },
	}, {
		Field: record.FieldMultiplicities, Title: "multiplicities",
		Definition: "The numbers of coatoms with 2, 3, 4, … atoms.",
		order:      byMultiplicities,
	}, {
		Field: record.FieldCharacteristicPolynomial, Title: "characteristic polynomial",
		Definition: "The sum over all sets S of atoms of (−1)^|S| t^(3 − rank S).",
		order: func(a, b properties) int {
			return cmp.Or(cmp.Compare(a.N, b.N), cmp.Compare(b.Multiplicities.Weight(), a.Multiplicities.Weight()))
		},
	}, {
		Field: record.FieldTuttePolynomial, Title: "Tutte polynomial",
		Definition: "The sum over all sets S of atoms of (x − 1)^(3 − rank S) (y − 1)^(|S| − rank S). " +
			"It determines the multiplicities, and follows from them.",
		order: byMultiplicities,
	}, {
		Field: record.FieldExponents, Title: "exponents",
		Definition: "The roots 1, a ≤ b of the characteristic polynomial, if they are integers.",
		order:      func(a, b properties) int { return slices.Compare(a.Exponents, b.Exponents) },
	}, {
		Field: record.FieldAutomorphismOrder, Title: "automorphisms",
		Definition: "The number of permutations of the atoms that map coatoms to coatoms.",
		number:     func(p properties) (int64, bool) { return p.AutomorphismOrder.Int64(), true },
	}, {
		Field: record.FieldSplit, Title: "split",
		Definition: "The characteristic polynomial has integer roots.",
		flag:       func(p properties) record.Truth { return record.TruthOf(p.Split) },
	}, {
		Field: record.FieldSupersolvable, Title: "supersolvable",
		Definition: "Some coatom meets every coatom.",
		flag:       func(p properties) record.Truth { return record.TruthOf(p.Supersolvable) },
	}, {
		Field: record.FieldFactored, Title: "factored",
		Definition: "The atoms fall into three blocks, one of them a single atom, such that every transversal is a " +
			"basis and every coatom meets some block in exactly one atom.",
		flag: func(p properties) record.Truth { return p.Factored },
	}, {
		Field: record.FieldInductivelyFree, Title: "inductively free",
		Definition: "Atoms can be deleted down to a triangle, each lying on a + 1 or b + 1 coatoms of what is left.",
		flag:       func(p properties) record.Truth { return p.InductivelyFree },
	}, {
		Field: record.FieldDivisionallyFree, Title: "divisionally free",
		Definition: "It is split, and some atom lies on a + 1 or b + 1 coatoms.",
		flag:       func(p properties) record.Truth { return record.TruthOf(p.DivisionallyFree) },
	}, {
		Field: record.FieldAtomBalanced, Title: "atom balanced",
		Definition: "It is split, and every atom lies on at most a coatoms.",
		flag:       func(p properties) record.Truth { return record.TruthOf(p.AtomBalanced) },
	}, {
		Field: record.FieldCoatomBalanced, Title: "coatom balanced",
		Definition: "It is split, and every coatom has fewer than a atoms.",
		flag:       func(p properties) record.Truth { return record.TruthOf(p.CoatomBalanced) },
	}, {
		Field: record.FieldStronglyBalanced, Title: "strongly balanced",
		Definition: "It is both atom balanced and coatom balanced.",
		flag:       func(p properties) record.Truth { return record.TruthOf(p.StronglyBalanced) },
	}, {
		Field: record.FieldSimplicial, Title: "simplicial",
		Definition: "The multiplicities satisfy m₂ = 3 + m₄ + 2m₅ + 3m₆ + …, as for a real arrangement of triangles.",
		flag:       func(p properties) record.Truth { return record.TruthOf(p.Simplicial) },
	}, {
		Field: record.FieldTutteUnique, Title: "Tutte-unique",
		Definition: "No other simple matroid of rank 3 has the same Tutte polynomial.",
		flag:       func(p properties) record.Truth { return p.TutteUnique },
	}, {
		Field: record.FieldRepresentable, Title: "representable",
		Definition: "It is the matroid of some vectors over some field.",
		flag:       func(p properties) record.Truth { return p.Representable },
	}, {
		Field: record.FieldCharacteristics, Title: "characteristics",
		Definition: "The characteristics of the fields over which it has a representation.",
		order:      func(a, b properties) int { return slices.Compare(characteristicsOrder(a), characteristicsOrder(b)) },
	}, {
		Field: record.FieldModuliDimension, Title: "moduli dimension",
		Definition: "The largest dimension, over a field, of the space of representations up to projective equivalence.",
		number: func(p properties) (int64, bool) {
			if p.ModuliDimension == nil {
				return -1, false
			}
			return int64(*p.ModuliDimension), true
		},
	}, {
		Field: record.FieldUniquelyRepresentable, Title: "uniquely representable",
		Definition: "The moduli space over the integers is one point, with a prime field as its residue field.",
		flag:       func(p properties) record.Truth { return p.UniquelyRepresentable },
	}, {
		Field: record.FieldEssentiallyUniquelyRepresentable, Title: "essentially uniquely representable",
		Definition: "The moduli space over the integers is one point, with any finite residue field.",
		flag:       func(p properties) record.Truth { return p.EssentiallyUniquelyRepresentable },
	}, {
		Field: record.FieldFreeness, Title: "freeness",
		Definition: "Whether its representations are free arrangements: always, never, depending on the characteristic " +
			"alone, or mixed within one characteristic, which would refute Terao's conjecture.",
		order: func(a, b properties) int { return cmp.Compare(a.Freeness, b.Freeness) },
	},
}

func byMultiplicities(a, b properties) int { return slices.Compare(a.Multiplicities, b.Multiplicities) }

// characteristicsOrder puts the undecided first, then the finite sets, then the cofinite.
func characteristicsOrder(p properties) []uint64 {
	switch c := p.Characteristics; {
	case c == nil:
		return nil
	case c.AllExcept == nil:
		return append([]uint64{0}, c.Only...)
	default:
		return append([]uint64{1}, c.AllExcept...)
	}
}

// ColumnOf returns the column of that name, or nil.
func ColumnOf(field record.Field) *Column {
	for _, column := range Columns {
		if column.Field == field {
			return column
		}
	}
	size, err := strconv.Atoi(strings.TrimPrefix(string(field), "m"))
	if err != nil || string(field) != fmt.Sprint("m", size) || size < 2 || size >= matroid.MaxAtoms {
		return nil
	}
	return &Column{
		Field: field, Title: string(field), Definition: fmt.Sprintf("The number of coatoms with %d atoms.", size),
		number: func(p properties) (int64, bool) { return int64(p.Multiplicities.Count(size)), true },
	}
}

// parseColumn finds a column that the parameter names. The other words are those that it also takes.
func parseColumn(parameter, name string, others ...record.Field) (*Column, error) {
	if column := ColumnOf(record.Field(name)); column != nil {
		return column, nil
	}
	for _, column := range Columns {
		others = append(others, column.Field)
	}
	return nil, fault.Unknown(parameter, "field", name, append(others, "m2", "m3", "m4"))
}

// compare puts null first.
func (c *Column) compare(a, b *Class) int {
	switch {
	case c.flag != nil:
		return cmp.Compare(c.flag(&a.Properties), c.flag(&b.Properties))
	case c.number != nil:
		first, _ := c.number(&a.Properties)
		second, _ := c.number(&b.Properties)
		return cmp.Compare(first, second)
	}
	return c.order(&a.Properties, &b.Properties)
}

func (c *Column) json(class *Class) json.RawMessage {
	if i := slices.Index(record.Fields, c.Field); i >= 0 {
		return class.Values()[i]
	}
	count, _ := c.number(&class.Properties)
	return strconv.AppendInt(nil, count, 10)
}

// words splits a list with commas.
func words(list string) []string {
	all := strings.Split(list, ",")
	for i := range all {
		all[i] = strings.TrimSpace(all[i])
	}
	return all
}
