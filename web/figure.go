package web

import (
	"cmp"
	"context"
	"html/template"
	"slices"

	"matroiddb/internal/classify"
	"matroiddb/internal/draw"
	"matroiddb/internal/fault"
	"matroiddb/internal/query"
)

// figure is the drawing of an entry.
type figure struct {
	Perspective query.Perspective
	Offered     []query.Perspective
	Note        string // why it is not from the perspective that was asked for
	SVG, TikZ   link   // the files; the page sets them

	picture draw.Picture
	labels  []string
}

func (s *site) figure(ctx context.Context, description *classify.Description, here link, labels []string) (f figure, err error) {
	f = figure{Perspective: cmp.Or(query.Perspective(here.Values.Get("view")), query.Points), Offered: query.Perspectives, labels: labels}
	if !slices.Contains(query.Perspectives, f.Perspective) {
		return f, fault.Unknown("view", "value of view", string(f.Perspective), query.Perspectives)
	}
	if characteristics := description.View.Characteristics; characteristics == nil || !characteristics.Has(0) {
		f.Offered = []query.Perspective{query.Points, query.Grid}
	}
	if f.picture, err = s.service.Draw(ctx, description, f.Perspective); fault.CodeOf(err) == fault.NotFound {
		f.Perspective, f.Note = query.Points, capital(err.Error())+"."
		f.picture, err = s.service.Draw(ctx, description, f.Perspective)
	}
	return f, err
}

// Inline returns the drawing as part of a page. Package draw escapes the labels.
func (f figure) Inline() template.HTML {
	return template.HTML(f.picture.SVG(draw.Options{Labels: f.labels}))
}

// Caption says how the drawing is to be read.
func (f figure) Caption() string {
	switch f.picture.Kind() {
	case draw.Straight:
		return "Atoms are points, and coatoms with three or more atoms are lines."
	case draw.Curved:
		return "Atoms are points, and coatoms with three or more atoms are lines or curves."
	case draw.Dual:
		return "Atoms are real lines, and coatoms are the points where they cross."
	}
	if f.Perspective == query.Points {
		return "No readable picture with points was found, so this is the table of incidences."
	}
	return "A dot marks each atom of each coatom with three or more atoms."
}
