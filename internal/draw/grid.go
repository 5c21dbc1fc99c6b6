package draw

import "matroiddb/internal/matroid"

// gridPitch is the distance between rows, and between columns.
const gridPitch = 20

// Grid draws a column for each atom, a row for each long coatom, and a dot where they are incident.
func Grid(m matroid.Matroid) Picture {
	cell := func(column, row float64) point { return complex(gridPitch*(column+0.5), -gridPitch*(row+0.5)) }
	columns, rows := float64(m.N()), float64(max(1, len(m.LongCoatoms())))
	p := Picture{kind: Incidence, m: m}
	for atom := range m.N() {
		p.atoms = append(p.atoms, mark{path: path{segment(cell(float64(atom), -0.5), cell(float64(atom), rows-0.5))}})
	}
	for index, coatom := range m.LongCoatoms() {
		row := mark{path: path{segment(cell(-0.5, float64(index)), cell(columns-0.5, float64(index)))}}
		for atom := range coatom.All() {
			row.dots = append(row.dots, cell(float64(atom), float64(index)))
		}
		p.coatoms = append(p.coatoms, row)
	}
	return p
}
