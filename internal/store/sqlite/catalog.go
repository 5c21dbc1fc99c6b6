package sqlite

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"

	"matroiddb/internal/record"
	"matroiddb/internal/store"
)

// Catalog implements store.Reader. Classes are never deleted, so reading them after the units finds them all.
func (r *Reader) Catalog(ctx context.Context) (*store.Catalog, error) {
	units, err := r.units(ctx)
	if err != nil {
		return nil, explain(r.path, err)
	}
	classes, marks, err := r.classes(ctx)
	if err != nil {
		return nil, explain(r.path, err)
	}
	catalog, err := store.NewCatalog(units, classes, marks)
	if err == nil {
		r.latest.Store(catalog)
	}
	return catalog, err
}

func (r *Reader) units(ctx context.Context) (units []store.Unit, err error) {
	rows, err := r.db.QueryContext(ctx, "SELECT n, stratum, position, units, plan, algorithms, tally FROM unit")
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var unit store.Unit
		var tally sql.RawBytes
		if err := rows.Scan(&unit.N, &unit.Stratum, &unit.Index, &unit.Of, &unit.Plan, &unit.Algorithms, &tally); err != nil {
			return nil, err
		}
		if unit.Tally, err = decodeTally(tally); err != nil {
			return nil, fmt.Errorf("%w: work unit %s: %w", store.ErrDamaged, unit.Name(), err)
		}
		units = append(units, unit)
	}
	return units, rows.Err()
}

func (r *Reader) classes(ctx context.Context) (map[record.ClassID]*record.Class, map[record.ClassID]bool, error) {
	rows, err := r.db.QueryContext(ctx, "SELECT id, invariants, tutte_unique FROM class")
	if err != nil {
		return nil, nil, err
	}
	defer rows.Close()
	var known map[record.ClassID]*record.Class
	if catalog := r.latest.Load(); catalog != nil {
		known = catalog.Classes
	}
	classes, marks := map[record.ClassID]*record.Class{}, map[record.ClassID]bool{}
	for rows.Next() {
		var number integer
		var invariants sql.RawBytes
		var mark sql.NullBool
		if err := rows.Scan(&number, &invariants, &mark); err != nil {
			return nil, nil, err
		}
		id := record.ClassID(number)
		if classes[id] = known[id]; classes[id] == nil {
			classes[id] = &record.Class{ID: id}
			if err := json.Unmarshal(invariants, &classes[id].Invariants); err != nil {
				return nil, nil, fmt.Errorf("%w: class %v: %w", store.ErrDamaged, id, err)
			}
		}
		if mark.Valid {
			marks[id] = mark.Bool
		}
	}
	return classes, marks, rows.Err()
}

// CheckIntegrity has SQLite check the structure of the whole file.
func (r *Reader) CheckIntegrity(ctx context.Context) error {
	var finding string
	if err := r.db.QueryRowContext(ctx, "PRAGMA integrity_check(1)").Scan(&finding); err != nil {
		return explain(r.path, err)
	}
	if finding != "ok" {
		return fmt.Errorf("%w: %s: %s", store.ErrDamaged, r.path, finding)
	}
	return nil
}
