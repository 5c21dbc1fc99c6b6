# The server on ArangoDB; see docs/arangodb.md. ArangoDB takes the password when it first fills its volume.
name: matroiddb

x-password: &password ${MATROIDDB_ARANGO_PASSWORD:?choose a password for ArangoDB}

services:
  arangodb:
    image: arangodb:3.12
    environment:
      ARANGO_ROOT_PASSWORD: *password
    ports:
      - 127.0.0.1:8529:8529
    volumes:
      - arangodb:/var/lib/arangodb3
    restart: unless-stopped

  server:
    build: .
    image: matroiddb
    environment:
      MATROIDDB_ARANGO: http://arangodb:8529
      MATROIDDB_ARANGO_PASSWORD: *password
    ports:
      - 127.0.0.1:8080:8080
    depends_on: # the server waits for ArangoDB by itself
      - arangodb
    restart: unless-stopped

  # docker compose run --rm store-test
  store-test:
    profiles: [test]
    image: golang:1.26
    working_dir: /src
    command: [go, test, -count=1, -v, ./internal/store/arango]
    environment:
      MATROIDDB_TEST_ARANGO_URL: http://arangodb:8529
      MATROIDDB_TEST_ARANGO_PASSWORD: *password
    volumes:
      - .:/src:ro
    depends_on:
      - arangodb

volumes:
  arangodb:
