package web

import (
	"context"
	"fmt"
	"net/http"

	"matroiddb/internal/matroid"
	"matroiddb/internal/query"
)

// holdings is what the store has.
type holdings struct {
	query.Status
	// WholeUpTo is the number of atoms up to which every split matroid is stored, or 0.
	WholeUpTo int
}

func (s *site) holdings(ctx context.Context) (holdings, error) {
	status, err := s.service.Status(ctx)
	held := holdings{Status: status}
	for i, row := range status.Progress {
		if !row.Complete || row.N != i+3 {
			break
		}
		held.WholeUpTo = row.N
	}
	return held, err
}

// WholeRange returns the filter for the numbers of atoms up to WholeUpTo.
func (h holdings) WholeRange() string { return fmt.Sprint("n=3..", h.WholeUpTo) }

type aboutPage struct {
	frame
	holdings
	Columns   []*query.Column
	MostAtoms int
}

func (s *site) about(w http.ResponseWriter, r *http.Request) error {
	held, err := s.holdings(r.Context())
	if err != nil {
		return err
	}
	page := aboutPage{frame{"About", "/about", link{Path: "/status"}}, held, query.Columns, matroid.MaxAtoms}
	return s.render(w, http.StatusOK, "about", page)
}
