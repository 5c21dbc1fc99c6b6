package arango

import (
	"context"
	"encoding/json"
	"net/http"
	"slices"
	"time"
)

// The server goes on with a query whose client has left, so each one carries its own limits.
const (
	pageSize     = 2000 // above the longest page of a list, which so takes one round trip
	querySeconds = 120
	queryBytes   = 1 << 30
	cursorTTL    = 60 // seconds
)

// bindings are the bind parameters of a query.
type bindings map[string]any

// query returns all the rows of a query. A next page cannot be asked for twice, so a retry starts from the top.
func query[Row any](ctx context.Context, c *client, p patience, text string, values bindings) (rows []Row, err error) {
	var pages []json.RawMessage
	err = c.retry(ctx, p, func(ctx context.Context) (err error) {
		pages, err = c.pages(ctx, text, values)
		return err
	})
	if err != nil {
		return nil, err
	}
	for _, page := range pages {
		var more []Row
		if err := json.Unmarshal(page, &more); err != nil {
			return nil, c.damaged("document "+malformedKey[Row](page), err)
		}
		rows = append(rows, more...)
	}
	return rows, nil
}

// malformedKey finds the first document of a page that cannot be decoded.
func malformedKey[Row any](page json.RawMessage) string {
	var rows []json.RawMessage
	var culprit version
	_ = json.Unmarshal(page, &rows) // what cannot be read leaves the key empty
	if i := slices.IndexFunc(rows, func(row json.RawMessage) bool { return json.Unmarshal(row, new(Row)) != nil }); i >= 0 {
		_ = json.Unmarshal(rows[i], &culprit)
	}
	return culprit.Key
}

func (c *client) pages(ctx context.Context, text string, values bindings) (pages []json.RawMessage, err error) {
	if values == nil {
		values = bindings{}
	}
	next := request{method: http.MethodPost, path: "cursor", body: map[string]any{
		"query": text, "bindVars": values, "batchSize": pageSize, "ttl": cursorTTL, "memoryLimit": queryBytes,
		"options": map[string]any{"maxRuntime": querySeconds, "failOnWarning": true},
	}}
	defer func() {
		if err != nil && len(pages) > 0 {
			c.dropCursor(ctx, next.path)
		}
	}()
	for {
		var answer struct {
			Result  json.RawMessage
			HasMore bool
			ID      string
		}
		if err := c.send(ctx, next, &answer); err != nil {
			return pages, err
		}
		if answer.Result == nil { // the driver takes an empty body for a success
			return pages, errIncomplete
		}
		if pages = append(pages, answer.Result); !answer.HasMore {
			return pages, nil
		}
		next = request{method: http.MethodPost, path: "cursor/" + answer.ID}
	}
}

// dropCursor frees a cursor that is left early, even if ctx has ended. Should that fail, the cursor expires.
func (c *client) dropCursor(ctx context.Context, path string) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 500*time.Millisecond)
	defer cancel()
	_ = c.send(ctx, request{method: http.MethodDelete, path: path}, nil)
}
