package arangotest

import (
	"cmp"
	"net/http"
)

type cursor struct {
	rows     []any // those not sent yet
	pageSize int
	count    *int
}

// OpenCursors returns the number of cursors that have been neither read to the end nor dropped.
func (s *Server) OpenCursors() int {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return len(s.cursors)
}

func (c *call) parseQuery() answer {
	var body struct{ Query string }
	c.decode(&body)
	parse(body.Query)
	return success(http.StatusOK, object{"parsed": true})
}

func (s *Server) createCursor(c *call) answer {
	var body struct {
		Query     string
		BindVars  object
		BatchSize *int
		Count     bool
		// These are accepted, and have no effect.
		TTL, MemoryLimit int
		Options          struct {
			MaxRuntime               float64
			FailOnWarning, FullCount bool
		}
	}
	if c.Body != "" {
		c.decode(&body)
	}
	cursor := &cursor{pageSize: *cmp.Or(body.BatchSize, new(1000))}
	if cursor.pageSize < 1 {
		panic(refuse(http.StatusBadRequest, 17, "expecting non-zero value for <batchSize>"))
	}
	if s.pageSize > 0 {
		cursor.pageSize = min(cursor.pageSize, s.pageSize)
	}
	cursor.rows = parse(body.Query).run(c.database, body.BindVars)
	if body.Count {
		cursor.count = new(len(cursor.rows))
	}
	id := s.tick()
	s.cursors[id] = cursor
	return s.nextPage(id, http.StatusCreated)
}

func (s *Server) cursor(id string) *cursor {
	if s.cursors[id] == nil {
		panic(refuse(http.StatusNotFound, 1600, "cursor not found"))
	}
	return s.cursors[id]
}

func (s *Server) nextPage(id string, status int) answer {
	cursor := s.cursor(id)
	size := min(cursor.pageSize, len(cursor.rows))
	page := object{"result": cursor.rows[:size], "hasMore": size < len(cursor.rows), "cached": false}
	if cursor.count != nil {
		page["count"] = *cursor.count
	}
	if cursor.rows = cursor.rows[size:]; len(cursor.rows) > 0 {
		page["id"] = id
	} else {
		delete(s.cursors, id)
	}
	return success(status, page)
}

func (s *Server) dropCursor(id string) answer {
	s.cursor(id)
	delete(s.cursors, id)
	return success(http.StatusAccepted, object{"id": id})
}
