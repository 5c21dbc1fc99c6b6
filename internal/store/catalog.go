package store

import (
	"fmt"
	"maps"
	"slices"

	"matroiddb/internal/record"
)

// Catalog is what a store holds at one moment, without the entries. It is not changed once it is made.
type Catalog struct {
	Classes map[record.ClassID]*record.Class // those with a positive count
	Counts  map[record.ClassID]int64
	Marks   map[record.ClassID]bool // as given to MarkTutteUnique
	layers  map[Layer]*Coverage
}

// Coverage tells how much of a layer is stored.
type Coverage struct {
	Plan     string
	Of       int          // the number of units in the plan
	Units    map[int]Unit // those committed, by index
	Matroids int64
}

// NewCatalog adds up the units. It fails with ErrDamaged if they contradict each other or count an unknown class.
func NewCatalog(units []Unit, classes map[record.ClassID]*record.Class, marks map[record.ClassID]bool) (*Catalog, error) {
	c := &Catalog{
		Classes: make(map[record.ClassID]*record.Class, len(classes)),
		Counts:  make(map[record.ClassID]int64, len(classes)),
		Marks:   marks,
		layers:  map[Layer]*Coverage{},
	}
	for _, unit := range units {
		coverage := c.layers[unit.Layer]
		if coverage == nil {
			coverage = &Coverage{Plan: unit.Plan, Of: unit.Of, Units: map[int]Unit{}}
			c.layers[unit.Layer] = coverage
		}
		_, twice := coverage.Units[unit.Index]
		if twice || unit.Plan != coverage.Plan || unit.Of != coverage.Of || unit.Index < announced || unit.Index >= unit.Of {
			return nil, fmt.Errorf("%w: work unit %s does not fit the others of its layer", ErrDamaged, unit.Name())
		}
		if unit.Index == announced {
			continue
		}
		coverage.Units[unit.Index] = unit
		coverage.Matroids += unit.Matroids()
		for _, tally := range unit.Tally {
			c.Counts[tally.Class] += tally.Count
		}
	}
	for id := range c.Counts {
		if c.Classes[id] = classes[id]; c.Classes[id] == nil {
			return nil, fmt.Errorf("%w: class %v is counted but missing", ErrDamaged, id)
		}
	}
	return c, nil
}

// Layers returns, in order, the layers that have been begun.
func (c *Catalog) Layers() []Layer { return slices.SortedFunc(maps.Keys(c.layers), Layer.Compare) }

// Coverage returns what is stored of a layer. It is the zero value if nothing is.
func (c *Catalog) Coverage(layer Layer) Coverage {
	if coverage := c.layers[layer]; coverage != nil {
		return *coverage
	}
	return Coverage{}
}

// Started reports whether the layer is announced, or any unit of it is committed.
func (c Coverage) Started() bool { return c.Of > 0 }

// Complete reports whether every matroid of the layer is stored.
func (c Coverage) Complete() bool { return c.Started() && len(c.Units) == c.Of }

// Missing returns the indices of the units that a started layer lacks, in order.
func (c Coverage) Missing() (indices []int) {
	for index := range c.Of {
		if _, done := c.Units[index]; !done {
			indices = append(indices, index)
		}
	}
	return indices
}

// Holds reports whether the entry's work unit is committed.
func (c *Catalog) Holds(entry Entry) bool {
	class := c.Classes[entry.Class]
	if class == nil {
		return false
	}
	_, done := c.Coverage(LayerOf(class)).Units[entry.Unit]
	return done
}

// TutteUniqueness says whether a class's matroid is the only one with its multiplicities. It speaks only of the
// classes whose multiplicity vector has been generated whole.
func (c *Catalog) TutteUniqueness() map[record.ClassID]bool {
	// The Tutte polynomial and the multiplicities determine each other.
	counts := map[string]int64{}
	for id, class := range c.Classes {
		counts[class.TuttePolynomial] += c.Counts[id]
	}
	complete := func(n int, stratum Stratum) bool { return c.Coverage(Layer{n, stratum}).Complete() }
	unique := make(map[record.ClassID]bool, len(c.Classes))
	for id, class := range c.Classes {
		whole := complete(class.N, LayerOf(class).Stratum)
		if class.CoatomBalanced { // only such a vector can have matroids in two strata
			whole = complete(class.N, Balanced) && complete(class.N, Unbalanced)
		}
		if whole {
			unique[id] = counts[class.TuttePolynomial] == 1
		}
	}
	return unique
}

// IsDense reports whether a scan by key is cheaper by walking all keys and skipping the other classes, than by
// reading its classes whole and sorting. Keys are hashes, so the matches are spread evenly among them.
func (c *Catalog) IsDense(scan Scan) bool {
	var matches float64
	for _, class := range scan.Classes {
		matches += float64(c.Counts[class])
	}
	return float64(scan.Limit)*float64(c.Matroids()) < matches*matches
}

// Matroids returns how many are stored in all.
func (c *Catalog) Matroids() (total int64) {
	for _, coverage := range c.layers {
		total += coverage.Matroids
	}
	return total
}

// Units returns the committed units, by layer and index.
func (c *Catalog) Units() (units []Unit) {
	for _, layer := range c.Layers() {
		committed := c.layers[layer].Units
		for _, index := range slices.Sorted(maps.Keys(committed)) {
			units = append(units, committed[index])
		}
	}
	return units
}
