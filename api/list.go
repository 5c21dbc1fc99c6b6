package api

import (
	"bytes"
	"net/http"

	"matroiddb/internal/export"
	"matroiddb/internal/query"
	"matroiddb/internal/record"
)

// listHead is a page without its items.
type listHead struct {
	query.Total
	// The path and query of the next page; null on the last.
	Next *string `json:"next" extensions:"x-nullable"`
}

// Page is a part of a list of matroids.
type Page struct {
	listHead
	// Each has just the fields asked for.
	Items []record.Matroid `json:"items"`
}

// list writes a Page, with the items from the encoder that exports use.
//
//	@Summary		List the matroids that match
//	@Description	All filters must hold. An undecided value matches neither `true` nor `false`, only `unknown`.
//	@Description	If `complete` is true, an empty list proves that there is no such matroid.
//	@ID				list
//	@Tags			matroids
//	@x-filtered		true
//	@Param			sort	query		string	false	"Fields with commas between them, each descending if a minus stands before it; `key` may come last"
//	@Param			fields	query		string	false	"The fields to return, with commas between them"
//	@Param			limit	query		int		false	"The size of a page"	default(20)	minimum(1)	maximum(1000)
//	@Param			cursor	query		string	false	"From `next` of the page before"
//	@Success		200		{object}	Page
//	@Failure		default	{object}	problem.Document	"An error"
//	@Router			/matroids [get]
func (s *server) list(w http.ResponseWriter, r *http.Request) error {
	selected, values, err := selection(r, "sort", "fields", "limit", "cursor")
	if err != nil {
		return err
	}
	limit := query.DefaultLimit
	if values.Has("limit") {
		if limit, err = integer("limit", values.Get("limit"), 1, query.MaxLimit); err != nil {
			return err
		}
	}
	encoder, err := export.New(export.NDJSON, values.Get("fields"))
	if err != nil {
		return err
	}
	page, err := s.List(r.Context(), selected, values.Get("cursor"), limit)
	if err != nil {
		return err
	}
	head := listHead{Total: page.Total}
	if page.Cursor != "" {
		values.Set("cursor", page.Cursor)
		head.Next = new(s.basePath + query.ListPath + values.Encode())
	}
	body := buffers.Get().(*bytes.Buffer)
	defer release(body)
	if err := encode(body, head); err != nil {
		return err
	}
	body.Truncate(body.Len() - len("}\n"))
	body.WriteString(`,"items":[` + "\n")
	for i, item := range page.Items {
		if i > 0 {
			body.WriteByte(',')
		}
		body.Write(encoder.Append(body.AvailableBuffer(), item.Key, item.Matroid, item.Class.Values()))
	}
	body.WriteString("]}\n")
	return write(w, "application/json", body.Bytes())
}

// counts serves exact counts.
//
//	@Summary	Count the matroids that match, in groups
//	@ID			counts
//	@Tags		counts
//	@x-filtered	true
//	@Param		by		query		string	false	"The fields to group by, with commas between them"	example(n,exponents)
//	@Success	200		{object}	query.Counts
//	@Failure	default	{object}	problem.Document	"An error"
//	@Router		/counts [get]
func (s *server) counts(w http.ResponseWriter, r *http.Request) error {
	selected, values, err := selection(r, "by")
	if err != nil {
		return err
	}
	by, err := query.ParseGrouping(values.Get("by"))
	if err != nil {
		return err
	}
	snapshot, err := s.Snapshot(r.Context())
	if err != nil {
		return err
	}
	return writeJSON(w, snapshot.Counts(selected.Filter, by...))
}
