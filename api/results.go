package api

import (
	"net/http"

	"github.com/go-chi/chi/v5"

	"matroiddb/internal/matroid"
)

// census serves the table.
//
//	@Summary	Count each kind of matroid, as in the paper's Table 1
//	@ID			census
//	@Tags		counts
//	@Success	200		{object}	query.Census
//	@Failure	default	{object}	problem.Document	"An error"
//	@Router		/census [get]
func (s *server) census(w http.ResponseWriter, r *http.Request) error {
	if _, err := parameters(r); err != nil {
		return err
	}
	snapshot, err := s.Snapshot(r.Context())
	if err != nil {
		return err
	}
	census := snapshot.Census()
	for _, row := range census.Rows {
		for i := range row.Cells {
			row.Cells[i].Query = s.basePath + row.Cells[i].Query
		}
	}
	return writeJSON(w, census)
}

// terao serves the proof.
//
//	@Summary	Prove Terao's conjecture for n lines, from the store
//	@ID			terao
//	@Tags		counts
//	@Param		n		path		int	true	"The number of lines"	minimum(3)	maximum(64)	example(14)
//	@Success	200		{object}	query.Proof
//	@Failure	default	{object}	problem.Document	"An error"
//	@Router		/terao/{n} [get]
func (s *server) terao(w http.ResponseWriter, r *http.Request) error {
	if _, err := parameters(r); err != nil {
		return err
	}
	n, err := integer("n", chi.URLParam(r, "n"), 3, matroid.MaxAtoms)
	if err != nil {
		return err
	}
	proof, err := s.Terao(r.Context(), n)
	if err != nil {
		return err
	}
	for i := range proof.Steps {
		proof.Steps[i].Query = s.basePath + proof.Steps[i].Query
	}
	return writeJSON(w, proof)
}
