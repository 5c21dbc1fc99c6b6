// Package matroiddb holds the description of the HTTP API. The programs are in cmd.
package matroiddb

import _ "embed" // for the description

//go:generate go run ./api/openapi openapi.yaml

// OpenAPI is openapi.yaml, which is generated from the annotations in package api.
//
//go:embed openapi.yaml
var OpenAPI []byte
