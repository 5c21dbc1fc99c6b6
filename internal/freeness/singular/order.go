package singular

import "matroiddb/internal/matroid"

// constructionOrder returns an order of the atoms that starts with a basis, and in which few parameters place them.
func constructionOrder(m matroid.Matroid) (order []int, parameters int) {
	parameters = 2 * m.N()
	for third := range m.N() {
		for second := range third {
			for first := range second {
				if !m.IsBasis(first, second, third) {
					continue
				}
				for fourth := range (m.Atoms() &^ matroid.FirstAtoms(third+1)).All() {
					if candidate, needed := complete(m, first, second, third, fourth); needed < parameters {
						order, parameters = candidate, needed
					}
				}
				if order == nil {
					order, parameters = complete(m, first, second, third)
				}
				if parameters == 0 {
					return order, 0
				}
			}
		}
	}
	return order, parameters
}

// complete extends an order, each time by an atom that lies on the most lines known so far.
func complete(m matroid.Matroid, start ...int) (order []int, parameters int) {
	var placed matroid.Set
	for len(order) < m.N() {
		var lines [matroid.MaxAtoms]int
		for _, coatom := range m.LongCoatoms() {
			if (coatom & placed).Several() {
				for atom := range coatom.All() {
					lines[atom]++
				}
			}
		}
		rest := m.Atoms() &^ placed
		next := rest.Min()
		for atom := range rest.All() {
			if lines[atom] > lines[next] {
				next = atom
			}
		}
		if len(order) < len(start) {
			next = start[len(order)]
		}
		if inFrame := len(order) < 4 && lines[next] == 0; !inFrame {
			parameters += max(2-lines[next], 0)
		}
		order, placed = append(order, next), placed.With(next)
	}
	return order, parameters
}
