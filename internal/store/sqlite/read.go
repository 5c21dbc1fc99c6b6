package sqlite

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"sync/atomic"

	"matroiddb/internal/canon"
	"matroiddb/internal/record"
	"matroiddb/internal/store"
)

// Reader implements store.Reader.
type Reader struct {
	db   *sql.DB
	path string

	revision, between, inClass, walkKeys, sortClasses *sql.Stmt

	latest atomic.Pointer[store.Catalog] // spares decoding a class twice, and tells the sizes of the classes
}

func (r *Reader) prepare(ctx context.Context) (err error) {
	const (
		entries   = "SELECT key, class, n, unit, coatoms, moduli FROM entry "
		inClasses = "class IN (SELECT value FROM json_each(?))"
	)
	// The cast keeps SQLite from planning the statement anew for each value of the limit.
	const limit = " ORDER BY key LIMIT CAST(? AS INTEGER)"
	for statement, text := range map[**sql.Stmt]string{
		&r.revision:    "SELECT number FROM revision",
		&r.between:     entries + "WHERE key BETWEEN ? AND ?" + limit,
		&r.inClass:     entries + "WHERE class = ? AND key >= ?" + limit,
		&r.walkKeys:    entries + "INDEXED BY entry_key WHERE +" + inClasses + " AND key >= ?" + limit,
		&r.sortClasses: entries + "WHERE " + inClasses + " AND +key >= ?" + limit,
	} {
		if *statement, err = r.db.PrepareContext(ctx, text); err != nil {
			return explain(r.path, err)
		}
	}
	return nil
}

// Kind implements store.Reader.
func (*Reader) Kind() string { return "sqlite" }

// Close implements store.Reader.
func (r *Reader) Close() error { return r.db.Close() }

// Revision implements store.Reader.
func (r *Reader) Revision(ctx context.Context) (revision string, err error) {
	err = r.revision.QueryRowContext(ctx).Scan(&revision)
	return revision, explain(r.path, err)
}

// Between implements store.Reader.
func (r *Reader) Between(ctx context.Context, first, last canon.Key, limit int) ([]store.Entry, error) {
	return r.appendEntries(ctx, nil, r.between, first[:], last[:], limit)
}

// ByClass implements store.Reader.
func (r *Reader) ByClass(ctx context.Context, scan store.Scan) (entries []store.Entry, err error) {
	from := scan.From
	for _, class := range scan.Classes {
		if len(entries) == scan.Limit {
			break
		}
		if entries, err = r.appendEntries(ctx, entries, r.inClass, int64(class), from[:], scan.Limit-len(entries)); err != nil {
			return nil, err
		}
		from = canon.Key{}
	}
	return entries, nil
}

// ByKey implements store.Reader.
func (r *Reader) ByKey(ctx context.Context, scan store.Scan) ([]store.Entry, error) {
	switch len(scan.Classes) {
	case 0:
		return r.Between(ctx, scan.From, store.LastKey(), scan.Limit)
	case 1:
		return r.ByClass(ctx, scan)
	}
	ids := make([]int64, len(scan.Classes))
	for i, class := range scan.Classes {
		ids[i] = int64(class)
	}
	list, err := json.Marshal(ids)
	if err != nil {
		return nil, err
	}
	statement := r.sortClasses
	if catalog := r.latest.Load(); catalog != nil && catalog.IsDense(scan) {
		statement = r.walkKeys
	}
	return r.appendEntries(ctx, nil, statement, string(list), scan.From[:], scan.Limit)
}

func (r *Reader) appendEntries(ctx context.Context, entries []store.Entry, statement *sql.Stmt, args ...any) ([]store.Entry, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	// Every statement is short, and watching a context would cost it two goroutines.
	rows, err := statement.QueryContext(context.WithoutCancel(ctx), args...)
	if err != nil {
		return nil, explain(r.path, err)
	}
	defer rows.Close()
	var row entryRow
	columns := []any{&row.key, &row.class, &row.n, &row.unit, &row.coatoms, &row.moduli}
	for rows.Next() {
		if err := rows.Scan(columns...); err != nil {
			return nil, fmt.Errorf("%w: an entry of %s: %w", store.ErrDamaged, r.path, err)
		}
		entry, err := row.decode()
		if err != nil {
			return nil, fmt.Errorf("%w: entry %x of %s: %w", store.ErrDamaged, row.key, r.path, err)
		}
		entries = append(entries, entry)
	}
	return entries, explain(r.path, rows.Err())
}

type entryRow struct {
	key, coatoms, moduli sql.RawBytes
	class, n, unit       integer
}

func (row *entryRow) decode() (entry store.Entry, err error) {
	if len(row.key) != len(entry.Key) {
		return entry, fmt.Errorf("its key has %d bytes", len(row.key))
	}
	entry = store.Entry{Key: canon.Key(row.key), Class: record.ClassID(row.class), Unit: int(row.unit)}
	if entry.Matroid, err = decodeMatroid(int(row.n), row.coatoms); err != nil || row.moduli == nil {
		return entry, err
	}
	moduli := new(record.Moduli)
	entry.Moduli = moduli
	return entry, json.Unmarshal(row.moduli, moduli)
}

// integer scans without the reflection that database/sql uses for the built-in integers.
type integer int64

// Scan implements sql.Scanner.
func (i *integer) Scan(value any) error {
	number, ok := value.(int64)
	if !ok {
		return fmt.Errorf("%v is not an integer", value)
	}
	*i = integer(number)
	return nil
}
