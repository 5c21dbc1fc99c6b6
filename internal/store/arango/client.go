package arango

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"path"
	"time"

	"github.com/arangodb/go-driver/v2/arangodb/shared"
	"github.com/arangodb/go-driver/v2/connection"
)

// client sends requests to one database. It uses the driver's connection, and not the typed calls above it, since
// those drop the error number when a batch or a later page of a cursor fails.
type client struct {
	address
	user       string
	connection connection.Connection
	transport  *http.Transport
}

func newClient(config Config) (*client, error) {
	address, err := parseAddress(config.URL)
	if err != nil {
		return nil, err
	}
	tlsConfig, err := config.tls(address)
	if err != nil {
		return nil, err
	}
	transport := &http.Transport{
		TLSClientConfig:     tlsConfig,
		TLSHandshakeTimeout: 10 * time.Second,
		MaxIdleConnsPerHost: 32,
		IdleConnTimeout:     time.Minute,
	}
	return &client{address: address, user: config.user(), transport: transport,
		connection: connection.NewHttpConnection(connection.HttpConfiguration{
			Endpoint:           connection.NewRoundRobinEndpoints([]string{address.server}),
			Authentication:     connection.NewBasicAuth(config.user(), config.Password),
			Transport:          transport,
			DontFollowRedirect: true,
		})}, nil
}

type request struct {
	method   string
	path     string // below /_db/<database>/_api
	query    map[string]string
	body     any
	database string // if not the client's own
}

// send makes one request, and decodes the answer unless that is nil. The server's refusal is a shared.ArangoError.
func (c *client) send(ctx context.Context, r request, answer any) error {
	if r.database == "" {
		r.database = c.database
	}
	modifiers := []connection.RequestModifier{connection.WithBody(r.body)}
	for name, value := range r.query {
		modifiers = append(modifiers, connection.WithQuery(name, value))
	}
	success := []int{http.StatusOK, http.StatusCreated, http.StatusAccepted}
	_, err := connection.CallWithChecks(ctx, c.connection, r.method, path.Join("_db", r.database, "_api", r.path),
		answer, success, modifiers...)
	return err
}

// patience bounds how long an operation bears with a server in trouble.
type patience struct {
	retrying time.Duration // after this, no further attempt starts
	silence  time.Duration // a server that takes longer to give its version counts as gone
}

// Someone waits for a read. A write that is given up has to be sent again, to a server that may be overloaded.
var (
	reading = patience{retrying: 300 * time.Millisecond, silence: time.Second}
	writing = patience{retrying: 2 * time.Second, silence: 20 * time.Second}
)

const (
	firstPause     = 20 * time.Millisecond
	probeInterval  = 500 * time.Millisecond
	longestAttempt = 5 * time.Minute
)

// retry runs an operation that is safe to repeat, until it succeeds, fails for good, or exhausts the patience.
func (c *client) retry(ctx context.Context, p patience, operation func(context.Context) error) error {
	start := time.Now()
	for pause := firstPause; ; pause *= 2 {
		err := c.attempt(ctx, p, operation)
		switch {
		case err == nil:
			return nil
		case ctx.Err() != nil:
			return ctx.Err()
		case !transient(err) || time.Since(start)+pause > p.retrying:
			return c.explain(err)
		}
		select {
		case <-time.After(pause/2 + rand.N(pause/2)):
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// attempt runs an operation once. No deadline can tell a slow query from a frozen server or a cut cable, so while
// the operation lasts, the server is asked for signs of life.
func (c *client) attempt(ctx context.Context, p patience, operation func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(ctx, longestAttempt)
	defer cancel()
	ctx, abandon := context.WithCancelCause(ctx)
	defer abandon(nil)
	watch := time.AfterFunc(probeInterval, func() {
		for ctx.Err() == nil {
			if c.silent(ctx, p.silence) {
				abandon(errSilent)
			}
			select {
			case <-time.After(probeInterval):
			case <-ctx.Done():
			}
		}
	})
	defer watch.Stop()
	err := operation(ctx)
	if err != nil && ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}

func (c *client) silent(ctx context.Context, limit time.Duration) bool {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	err := c.send(ctx, request{method: http.MethodGet, path: "version"}, nil)
	return errors.Is(err, context.DeadlineExceeded)
}

// whyReadOnly resolves error 1004, which the server gives both to an account that may only read and while a
// cluster has too few replicas in sync. Only the second is worth waiting for.
func (c *client) whyReadOnly(ctx context.Context, collection string, refusal error) error {
	var permission struct{ Result string }
	err := c.send(ctx, request{method: http.MethodGet, path: path.Join("user", c.user, "database", c.database, collection)}, &permission)
	switch {
	case err == nil && permission.Result == "rw":
		return fmt.Errorf("%w: %s", errReplicas, refusal.Error())
	case err != nil && transient(err):
		return err
	}
	return refusal
}

func hasNumber(err error, numbers ...int) bool {
	return shared.IsArangoErrorWithErrorNum(err, numbers...)
}

func hasStatus(err error, status int) bool { return shared.IsArangoErrorWithCode(err, status) }
