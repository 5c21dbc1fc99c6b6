// Package bench measures the real programs, beside their peers. Run it with make bench; docs/performance.md has the
// figures. Each benchmark makes its own repetitions, and checks the result that it times.
package bench
