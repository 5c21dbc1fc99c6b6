package web

import (
	"fmt"
	"math"
	"net/http"
	"slices"
	"strings"

	"matroiddb/internal/query"
)

type censusPage struct {
	frame
	query.Census
	Groups []censusGroup
	Plot   *plot
}

// censusGroup is the rows whose labels begin with the same conditions. Its rows are labeled without them.
type censusGroup struct {
	Title string
	Rows  []query.CensusRow
}

func (s *site) census(w http.ResponseWriter, r *http.Request) error {
	snapshot, err := s.service.Snapshot(r.Context())
	if err != nil {
		return err
	}
	census := snapshot.Census()
	page := censusPage{frame: frame{"Census", "/table", link{Path: "/census"}}, Census: census, Plot: newPlot(census)}
	for _, row := range census.Rows {
		title := "all"
		if at := strings.LastIndex(row.Label, ", "); at >= 0 {
			title, row.Label = row.Label[:at], row.Label[at+len(", "):]
		}
		if len(page.Groups) == 0 || page.Groups[len(page.Groups)-1].Title != title {
			page.Groups = append(page.Groups, censusGroup{Title: title})
		}
		group := &page.Groups[len(page.Groups)-1]
		group.Rows = append(group.Rows, row)
	}
	return s.render(w, http.StatusOK, "census", page)
}

// plotted names the rows that the plot shows. The others lie too close to these to be told apart.
var plotted = []string{"split", "supersolvable", "representable_split", "tutte_unique_split"}

// The edges of the plot's data, within the viewBox that the template gives it.
const plotLeft, plotRight, plotTop, plotBottom = 56, 624, 16, 316

// plot shows the complete counts on a logarithmic scale.
type plot struct {
	Atoms, Decades []tick
	Curves         []curve
}

type tick struct{ Value, At int }

type curve struct {
	Label  string
	Points []point
}

type point struct {
	X, Y int
	query.CensusCell
}

// newPlot returns nil if there is too little to draw.
func newPlot(census query.Census) *plot {
	if len(census.N) < 2 {
		return nil
	}
	rows := slices.DeleteFunc(slices.Clone(census.Rows), func(row query.CensusRow) bool { return !slices.Contains(plotted, row.Name) })
	decades := 1.0
	for _, row := range rows {
		for _, cell := range row.Cells {
			if cell.Complete {
				decades = max(decades, math.Ceil(math.Log10(float64(cell.Stored))))
			}
		}
	}
	first, last := census.N[0], census.N[len(census.N)-1]
	x := func(n int) int { return plotLeft + (plotRight-plotLeft)*(n-first)/(last-first) }
	y := func(logarithm float64) int {
		return plotBottom - int(math.Round((plotBottom-plotTop)*logarithm/decades))
	}

	p := new(plot)
	for _, n := range census.N {
		p.Atoms = append(p.Atoms, tick{n, x(n)})
	}
	for decade := range int(decades) + 1 {
		p.Decades = append(p.Decades, tick{decade, y(float64(decade))})
	}
	for _, row := range rows {
		next := curve{Label: row.Label}
		for _, cell := range row.Cells {
			if cell.Complete && cell.Stored > 0 {
				next.Points = append(next.Points, point{x(cell.N), y(math.Log10(float64(cell.Stored))), cell})
			}
		}
		p.Curves = append(p.Curves, next)
	}
	return p
}

// Path joins the points, but not across a count that is not known.
func (c curve) Path() (path string) {
	for i, p := range c.Points {
		command := "M"
		if i > 0 && c.Points[i-1].N == p.N-1 {
			command = "L"
		}
		path += fmt.Sprintf("%s%d %d", command, p.X, p.Y)
	}
	return path
}
