package ingest_test

import (
	"database/sql"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"matroiddb/internal/enumerate"
	"matroiddb/internal/ingest"
	"matroiddb/internal/ingest/ingesttest"
	"matroiddb/internal/progress"
	"matroiddb/internal/store"
	"matroiddb/internal/store/journal"
	"matroiddb/internal/store/sqlite"
)

// damaged returns a store of the split matroids on up to 8 atoms, after a statement has been run on it.
func damaged(t *testing.T, statement string) store.Reader {
	folder := t.TempDir()
	s, err := sqlite.Open(t.Context(), folder)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = s.Close() })
	ingesttest.Run(t, s, ingesttest.Job(enumerate.Split, 8))
	db, err := sql.Open("sqlite", filepath.Join(folder, sqlite.FileName))
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	if _, err := db.Exec(statement); err != nil {
		t.Fatal(err)
	}
	reader, err := sqlite.OpenReader(t.Context(), folder)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = reader.Close() })
	return reader
}

const whereFano = " WHERE key = x'4b19e135ea1ca33ddc554afc79f7dd8ea12a4fcf'"

func TestVerifyNamesTheDamage(t *testing.T) {
	for statement, want := range map[string]string{
		"DELETE FROM entry" + whereFano:                                                            "work unit n7-unbalanced-0 counts 7 matroids",
		"UPDATE entry SET coatoms = substr(coatoms, 1, 6)" + whereFano:                             "entry 4b19e135ea1ca33ddc554afc79f7dd8ea12a4fcf does not hold the canonical form",
		"UPDATE entry SET coatoms = x'0703'" + whereFano:                                           "share the atoms",
		"UPDATE entry SET moduli = replace(moduli, '2', '3')" + whereFano:                          "does not hold its moduli space",
		"UPDATE entry SET class = (SELECT max(class) FROM entry WHERE n = 8)" + whereFano:          "but belongs in class",
		`UPDATE class SET invariants = replace(invariants, '"factored":true', '"factored":false')`: "does not hold the invariants",
		"UPDATE class SET tutte_unique = 0":                                                        "wrong Tutte-uniqueness",
		"DELETE FROM class WHERE id = (SELECT class FROM entry" + whereFano + ")":                  "counted but missing",
		"UPDATE unit SET tally = x'0102' WHERE n = 7":                                              "counts are cut short",
		"UPDATE unit SET position = 9 WHERE position = 0":                                          "does not fit",
	} {
		report, err := ingest.Verify(t.Context(), damaged(t, statement), 2, new(progress.Tracker))
		if found := fmt.Sprint(report.Damage, err); !strings.Contains(found, want) {
			t.Errorf("%s: found %s, want %q", statement, found, want)
		}
	}
}

func TestVerifyTellsUnfinishedFromDamaged(t *testing.T) {
	reader := damaged(t, "DELETE FROM unit WHERE n = 8 AND stratum = 'unbalanced' AND position = 0")
	report, err := ingest.Verify(t.Context(), reader, 2, new(progress.Tracker))
	if err != nil || len(report.Damage) != 0 || report.Matroids != 14 || report.Uncommitted != 7 || len(report.Missing) != 1 {
		t.Errorf("%+v, %v", report, err)
	}
}

func TestMergingADamagedSourceCountsNothing(t *testing.T) {
	for _, statement := range []string{"DELETE FROM entry", "UPDATE entry SET coatoms = substr(coatoms, 1, 6)"} {
		target := journal.New()
		err := ingest.Merge(t.Context(), target, damaged(t, statement+whereFano), new(progress.Tracker))
		if catalog, _ := ingesttest.Contents(t, target); !errors.Is(err, store.ErrDamaged) || len(catalog.Counts) > 0 {
			t.Errorf("%s: %v, with %d classes counted", statement, err, len(catalog.Counts))
		}
	}
}
