package web

import (
	"fmt"
	"math"
	"net/http"
	"strconv"
	"strings"

	"matroiddb/internal/fault"
	"matroiddb/internal/query"
)

// mostExceptional is how many of the matroids left at the end of a proof are pictured. A link lists them all.
const mostExceptional = 36

// funnel is a proof as the pages show it.
type funnel struct {
	query.Proof
	Partial bool // whether the counts are only of what is stored so far
}

// newFunnel needs a snapshot that is no newer than the proof. The verdict alone does not tell whether the counts are
// whole, as one counterexample is enough for it.
func newFunnel(before *query.Snapshot, proof query.Proof) funnel {
	return funnel{proof, !before.Count(ownFilter(proof.Steps[0].Query)).Complete}
}

// stage is one step of a funnel.
type stage struct {
	query.Step
	Title    string
	Doubtful bool    // whether the count includes matroids on which a step is undecided
	Width    float64 // of its bar, in percent, on a logarithmic scale
}

// Stages returns the steps.
func (f funnel) Stages() (stages []stage) {
	widest := math.Log1p(float64(max(f.Steps[0].Count, 1)))
	for _, step := range f.Steps {
		width := math.Round(1000*math.Log1p(float64(step.Count))/widest) / 10
		stages = append(stages, stage{step, strings.ReplaceAll(step.Name, "_", " "), strings.Contains(step.Query, unknown), width})
	}
	return stages
}

// Indent is the space to the left of the bar, in percent.
func (s stage) Indent() float64 { return math.Round(5*(100-s.Width)) / 10 }

// Left returns the step that lists the exceptional matroids.
func (f funnel) Left() query.Step { return f.Steps[len(f.Steps)-2] }

type proofsPage struct {
	frame
	Funnels []funnel
}

func (s *site) proofs(w http.ResponseWriter, r *http.Request) error {
	snapshot, err := s.service.Snapshot(r.Context())
	if err != nil {
		return err
	}
	page := proofsPage{frame: frame{Title: "Terao’s conjecture", Section: "/proof"}}
	for _, n := range snapshot.Atoms() {
		proof, err := s.service.Terao(r.Context(), n)
		if err != nil {
			return err
		}
		page.Funnels = append(page.Funnels, newFunnel(snapshot, proof))
	}
	return s.render(w, http.StatusOK, "proofs", page)
}

type proofPage struct {
	frame
	funnel
	Atoms   []int // for which there are other proofs
	Gallery []card
}

func (s *site) proof(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	n, err := strconv.Atoi(r.PathValue("n"))
	if err != nil {
		return fault.New(fault.NotFound, "%s is not a number of lines", fault.Quote(r.PathValue("n")))
	}
	snapshot, err := s.service.Snapshot(ctx)
	if err != nil {
		return err
	}
	proof, err := s.service.Terao(ctx, n)
	if err != nil {
		return err
	}
	page := proofPage{
		frame:  frame{fmt.Sprintf("Terao’s conjecture on %d lines", n), "/proof", link{Path: fmt.Sprint("/terao/", n)}},
		funnel: newFunnel(snapshot, proof), Atoms: snapshot.Atoms(),
	}
	left, err := s.service.List(ctx, query.Selection{Filter: ownFilter(page.Left().Query)}, "", mostExceptional)
	if err != nil {
		return err
	}
	for _, item := range left.Items {
		page.Gallery = append(page.Gallery, newCard(ctx, item))
	}
	return s.render(w, http.StatusOK, "proof", page)
}
