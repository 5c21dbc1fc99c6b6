# Any image with Go in /usr/local/go will do as the builder. It needs no shell. Programs are named by their full
# paths, since buildah without a container runtime does not search the PATH.
ARG BUILDER=golang:1.26

FROM ${BUILDER} AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN ["/usr/local/go/bin/go", "mod", "download"]
COPY . .
ARG COMMIT=unknown
ENV CGO_ENABLED=0 GOFLAGS="-trimpath -buildvcs=false '-ldflags=-s -w -X matroiddb/internal/version.Commit=${COMMIT}'"
RUN ["/usr/local/go/bin/go", "build", "-o", "/programs/", "./cmd/server", "./cmd/matroids"]
# These create the folders, if the builder lacks them.
WORKDIR /etc/ssl/certs
WORKDIR /writable/tmp
WORKDIR /writable/matroid-data

FROM scratch
COPY --from=build /programs/ /usr/local/bin/
COPY --from=build /etc/ssl/certs/ /etc/ssl/certs/
COPY --from=build --chown=65532:65532 /writable/ /
USER 65532:65532
ENV PATH=/usr/local/bin MATROIDDB_LISTEN=:8080
# From here, the default data folder of both programs is the volume.
WORKDIR /
VOLUME /matroid-data
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=5s --start-period=10s CMD ["/usr/local/bin/server", "--health-check"]
ENTRYPOINT ["/usr/local/bin/server"]
