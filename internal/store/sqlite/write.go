package sqlite

import (
	"cmp"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/gofrs/flock"

	"matroiddb/internal/matroid"
	"matroiddb/internal/record"
	"matroiddb/internal/store"
)

// rowsPerInsert spreads the cost of a statement over many entries.
const rowsPerInsert = 64

// Store implements store.Store.
type Store struct {
	*Reader
	writer *sql.DB
	lock   *flock.Flock
}

// Close implements store.Store, and lets another process write.
func (s *Store) Close() error {
	// Give back the space of the log now, since a server may keep the file open for long. If that fails, as on a
	// full disk, the log simply stays.
	_, _ = s.writer.Exec("PRAGMA wal_checkpoint(truncate)")
	// The last connection removes the log, if it may write.
	return errors.Join(s.Reader.Close(), s.closeWriter())
}

func (s *Store) closeWriter() (err error) {
	if s.writer != nil {
		err = s.writer.Close()
	}
	return errors.Join(err, s.lock.Close())
}

// Commit implements store.Store. The whole batch is one transaction.
func (s *Store) Commit(ctx context.Context, batch store.Batch) error {
	return s.transact(ctx, func(tx *sql.Tx) error {
		if err := insertClasses(tx, batch.Classes); err != nil {
			return err
		}
		if err := insertEntries(tx, batch.Entries); err != nil {
			return err
		}
		if err := insertCoatoms(tx, batch.Entries); err != nil {
			return err
		}
		return insertUnits(tx, batch.Units)
	})
}

// MarkTutteUnique implements store.Store.
func (s *Store) MarkTutteUnique(ctx context.Context, marks map[record.ClassID]bool) error {
	return s.transact(ctx, func(tx *sql.Tx) error {
		for id, unique := range marks {
			if _, err := tx.Exec("UPDATE class SET tutte_unique = ? WHERE id = ?", unique, int64(id)); err != nil {
				return err
			}
		}
		return nil
	})
}

func (s *Store) transact(ctx context.Context, write func(*sql.Tx) error) error {
	tx, err := s.writer.BeginTx(ctx, nil)
	if err != nil {
		return explain(s.path, err)
	}
	if err = write(tx); err == nil {
		err = tx.Commit()
	}
	if err != nil {
		_ = tx.Rollback() // after some errors SQLite has rolled back by itself
		return cmp.Or(ctx.Err(), explain(s.path, err))
	}
	return nil
}

func insertClasses(tx *sql.Tx, classes []*record.Class) error {
	insert, err := tx.Prepare("INSERT INTO class (id, stratum, invariants) VALUES (?, ?, ?) " +
		"ON CONFLICT DO UPDATE SET invariants = excluded.invariants WHERE invariants != excluded.invariants")
	if err != nil {
		return err
	}
	for _, class := range classes {
		invariants, err := json.Marshal(class.Invariants)
		if err != nil {
			return err
		}
		if _, err := insert.Exec(int64(class.ID), store.LayerOf(class).Stratum, string(invariants)); err != nil {
			return err
		}
	}
	return nil
}

func insertEntries(tx *sql.Tx, entries []store.Entry) (err error) {
	// In the order of the table, each insertion finds its page in the processor's cache.
	slices.SortFunc(entries, func(a, b store.Entry) int {
		if a.Class != b.Class {
			return cmp.Compare(int64(a.Class), int64(b.Class))
		}
		return a.Key.Compare(b.Key)
	})
	var (
		insert *sql.Stmt
		values []any
		blobs  []byte
	)
	for chunk := range slices.Chunk(entries, rowsPerInsert) {
		if insert == nil || len(chunk) < rowsPerInsert {
			rows := strings.Repeat(",(?,?,?,?,?,?)", len(chunk))[1:]
			if insert, err = tx.Prepare("INSERT OR REPLACE INTO entry VALUES " + rows); err != nil {
				return err
			}
		}
		values, blobs = values[:0], make([]byte, 0, cap(blobs))
		for i := range chunk {
			entry, start := &chunk[i], len(blobs)
			for _, coatom := range entry.Matroid.LongCoatoms() {
				blobs = appendSet(blobs, coatom, entry.Matroid.N())
			}
			values = append(values, int64(entry.Class), entry.Key[:], int64(entry.Matroid.N()), int64(entry.Unit), blobs[start:], nil)
			if entry.Moduli != nil {
				moduli, err := json.Marshal(entry.Moduli)
				if err != nil {
					return err
				}
				values[len(values)-1] = string(moduli)
			}
		}
		if _, err := insert.Exec(values...); err != nil {
			return err
		}
	}
	return nil
}

func insertCoatoms(tx *sql.Tx, entries []store.Entry) error {
	insert, err := tx.Prepare("INSERT OR IGNORE INTO coatom VALUES (?, ?)")
	if err != nil {
		return err
	}
	var seen [matroid.MaxAtoms + 1]map[matroid.Set]bool
	for _, entry := range entries {
		n := entry.Matroid.N()
		if seen[n] == nil {
			seen[n] = map[matroid.Set]bool{}
		}
		for _, coatom := range entry.Matroid.LongCoatoms() {
			if seen[n][coatom] {
				continue
			}
			seen[n][coatom] = true
			if _, err := insert.Exec(appendSet(nil, coatom, n), "["+string(coatom.AppendNumbers(nil, ","))+"]"); err != nil {
				return err
			}
		}
	}
	return nil
}

func insertUnits(tx *sql.Tx, units []store.Unit) error {
	for _, unit := range units {
		_, err := tx.Exec("INSERT OR REPLACE INTO unit VALUES (?, ?, ?, ?, ?, ?, ?)",
			unit.N, unit.Stratum, unit.Index, unit.Of, unit.Plan, unit.Algorithms, encodeTally(unit.Tally))
		if err != nil {
			return err
		}
	}
	_, err := tx.Exec("UPDATE revision SET number = number + 1")
	return err
}
