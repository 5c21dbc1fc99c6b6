package api

import (
	"fmt"
	"io"
	"maps"
	"net/http"
	"strconv"
	"time"

	"github.com/rs/zerolog"

	"matroiddb/internal/export"
	"matroiddb/internal/fault"
	"matroiddb/internal/query"
)

const (
	mostExports = 16
	// chunkSize bytes must reach the client within longestStall. An export as a whole has no time limit.
	chunkSize    = 64 << 10
	longestStall = 30 * time.Second
	// brokenExport is valid in no format.
	brokenExport = "\n\")]} ERROR: this export failed, and is incomplete\n"
)

// export streams a list.
//
//	@Summary		Download every match
//	@Description	The answer is streamed, and is the list as it was when the request came. If the export fails midway, it
//	@Description	ends in a line that is valid in no format, and the connection is broken off.
//	@ID				export
//	@Tags			matroids
//	@x-filtered		true
//	@Produce		application/x-ndjson,text/csv,plain
//	@Param			format	query		string				false	"The notation"	Enums(ndjson,csv,keys,gap,sage,oscar,macaulay2,polymake,colex)	default(ndjson)
//	@Param			sort	query		string				false	"As for the list"
//	@Param			fields	query		string				false	"The columns of ndjson or csv"
//	@Success		200		{string}	string				"One matroid a line"
//	@Header			200		{integer}	X-Total-Count		"How many matroids follow"
//	@Header			200		{boolean}	X-Complete			"The list's `complete`"
//	@Failure		default	{object}	problem.Document	"An error"
//	@Router			/matroids/export [get]
func (s *server) export(w http.ResponseWriter, r *http.Request) error {
	selected, values, err := selection(r, "format", "sort", "fields")
	if err != nil {
		return err
	}
	format, err := choice(values, "format", export.Formats...)
	if err != nil {
		return err
	}
	encoder, err := export.New(format, values.Get("fields"))
	if err != nil {
		return err
	}
	stream, err := s.Stream(r.Context(), selected)
	if err != nil {
		return err
	}
	select {
	case s.exports <- struct{}{}:
		defer func() { <-s.exports }()
	default:
		return fault.New(fault.Busy, "%d exports are running: try again in a few seconds", mostExports)
	}
	out := download{w: w, buffer: []byte(encoder.Header()), header: http.Header{
		"Content-Type":        {encoder.MediaType()},
		"Content-Disposition": {fmt.Sprintf(`attachment; filename="matroids%s"`, encoder.Extension())},
		"X-Total-Count":       {strconv.FormatInt(stream.Total.Total, 10)},
		"X-Complete":          {strconv.FormatBool(stream.Complete)},
	}}
	if r.Method == http.MethodHead {
		return out.flush()
	}
	err = stream.Each(r.Context(), func(items []query.Item) error {
		for _, item := range items {
			if out.buffer = encoder.Append(out.buffer, item.Key, item.Matroid, item.Class.Values()); len(out.buffer) >= chunkSize {
				if err := out.flush(); err != nil {
					return err
				}
			}
		}
		return nil
	})
	if err == nil {
		out.buffer = append(out.buffer, encoder.Footer()...)
		err = out.flush()
	}
	if err != nil && out.begun {
		zerolog.Ctx(r.Context()).Warn().Err(err).Msg("export broken off")
		// The line is for a client that cannot see the broken connection, as behind a proxy that speaks HTTP/1.0.
		_, _ = io.WriteString(w, brokenExport)
		_ = http.NewResponseController(w).Flush()
		panic(http.ErrAbortHandler)
	}
	return err
}

// download holds its header back until the first chunk, so that an early failure is still a problem document.
type download struct {
	w      http.ResponseWriter
	header http.Header
	buffer []byte
	begun  bool
}

func (d *download) flush() error {
	if !d.begun {
		maps.Copy(d.w.Header(), d.header)
		d.begun = true
	}
	_ = http.NewResponseController(d.w).SetWriteDeadline(time.Now().Add(longestStall)) // not every writer has deadlines
	_, err := d.w.Write(d.buffer)
	d.buffer = d.buffer[:0]
	return err
}
