// Package deploy holds the files that run matroiddb on a cluster; see docs/clusters.md. Its tests, which have the
// build tag interop and need root, run the array job on a one-node Slurm and build the image with buildah.
package deploy
