package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/alecthomas/kong"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"matroiddb/internal/store"
	"matroiddb/internal/store/arango"
	"matroiddb/internal/store/sqlite"
)

const (
	// DefaultFolder is the data folder unless another is given.
	DefaultFolder = "matroid-data"
	// passwordVariable has no flag, since other users can read a command line.
	passwordVariable = "MATROIDDB_ARANGO_PASSWORD"
)

// Store is the flags that choose a store.
type Store struct {
	Data               string `env:"MATROIDDB_DATA" default:"matroid-data" placeholder:"DIR" help:"The data folder (default: ${default})."`
	Arango             string `env:"MATROIDDB_ARANGO" placeholder:"URL" help:"Use ArangoDB, at http(s)://host:port[/database], and not a folder."`
	ArangoUser         string `env:"MATROIDDB_ARANGO_USER" default:"root" placeholder:"NAME" help:"The account in ArangoDB (default: ${default})."`
	ArangoPasswordFile string `env:"MATROIDDB_ARANGO_PASSWORD_FILE" placeholder:"FILE" help:"A file with its password; or set MATROIDDB_ARANGO_PASSWORD."`
	ArangoCA           string `env:"MATROIDDB_ARANGO_CA" name:"arango-ca" placeholder:"FILE" help:"The PEM certificate of a private CA."`
}

// AfterApply is kong's hook for checking flags. The command line overrides the environment.
func (s *Store) AfterApply(parsed *kong.Context) error {
	given := map[string]bool{}
	for _, step := range parsed.Path {
		if step.Flag != nil {
			given[step.Flag.Name] = true
		}
	}
	switch {
	case given["data"] && given["arango"]:
		return errors.New("--data and --arango cannot be used together")
	case s.Data == "" && s.Arango == "":
		return errors.New("--data needs the name of a folder")
	case given["data"]:
		s.Arango = ""
	}
	return nil
}

// Open opens the store for reading and writing.
func (s *Store) Open(ctx context.Context) (store.Store, error) {
	if s.Arango == "" {
		return sqlite.Open(ctx, s.Data)
	}
	config, err := s.arango()
	if err != nil {
		return nil, err
	}
	return arango.Open(ctx, config)
}

// OpenReader opens the store without writing to it.
func (s *Store) OpenReader(ctx context.Context) (store.Reader, error) {
	if s.Arango == "" {
		return sqlite.OpenReader(ctx, s.Data)
	}
	config, err := s.arango()
	if err != nil {
		return nil, err
	}
	return arango.OpenReader(ctx, config)
}

func (s *Store) arango() (arango.Config, error) {
	config := arango.Config{URL: s.Arango, User: s.ArangoUser, Password: os.Getenv(passwordVariable), CAFile: s.ArangoCA}
	if s.ArangoPasswordFile == "" {
		return config, nil
	}
	saved, err := os.ReadFile(s.ArangoPasswordFile)
	if err != nil {
		return config, fmt.Errorf("the password file cannot be read: %w", err)
	}
	// An editor may have added a byte order mark and the end of a line.
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), saved)
	config.Password = strings.TrimRight(string(text), "\r\n")
	return config, err
}
