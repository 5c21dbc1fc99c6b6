package api

import "net/http"

// Health is the answer of a probe that passes.
type Health struct {
	Status string `json:"status" enums:"ok"`
}

// status serves the state of the database.
//
//	@Summary	See what is stored, and how the ingest is going
//	@ID			status
//	@Tags		service
//	@Success	200		{object}	query.Status
//	@Failure	default	{object}	problem.Document	"An error"
//	@Router		/status [get]
func (s *server) status(w http.ResponseWriter, r *http.Request) error {
	if _, err := parameters(r); err != nil {
		return err
	}
	status, err := s.Status(r.Context())
	if err != nil {
		return err
	}
	return writeJSON(w, status)
}

// health asks nothing of the store, so that an outage there does not get the process restarted.
//
//	@Summary	See whether the process is alive
//	@ID			health
//	@Tags		service
//	@Success	200		{object}	Health
//	@Failure	default	{object}	problem.Document	"An error"
//	@Router		/healthz [get]
func health(w http.ResponseWriter, _ *http.Request) error { return writeJSON(w, Health{"ok"}) }

// readiness passes during the ingest too, since queries are answered then.
//
//	@Summary	See whether the store can be read
//	@ID			readiness
//	@Tags		service
//	@Success	200		{object}	Health
//	@Failure	default	{object}	problem.Document	"An error"
//	@Router		/readyz [get]
func (s *server) readiness(w http.ResponseWriter, r *http.Request) error {
	if _, err := s.Refresh(r.Context()); err != nil {
		return err
	}
	return health(w, r)
}
