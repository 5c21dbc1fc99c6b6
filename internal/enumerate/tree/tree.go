// Package tree walks, samples and cuts up trees that are too large to store, on one core or on many.
//
// A node is named by its path: the edges that lead to it from the root. Nodes are ordered as a depth-first walk meets
// them, each before its children. Any two paths then bound a Span of nodes, and a walk that is under way can give the
// end of its span to another worker just by naming the path at which it will now stop.
package tree

// Iterator is a tree-iterator: it stands at one node of a tree, at first the root, and moves along edges of type E.
// It reuses its memory as it moves, so each worker needs its own. All of them must show the same tree.
type Iterator[E comparable] interface {
	// Children appends the edges that leave the current node. They are distinct, and always come in the same order.
	// It is called once at a node, before any Descend from it.
	Children(edges []E) []E
	// Descend moves along one of those edges, unless it returns DeadEnd.
	Descend(edge E) Kind
	// Ascend takes back the last Descend that moved.
	Ascend()
}

// Kind says what a node is. Leaf|Branch is a node that has a leaf attached to it as well as children.
type Kind uint8

// The kinds of node. The root is a Branch.
const (
	DeadEnd Kind = 0      // nothing is there
	Leaf    Kind = 1 << 0 // one of the things that the tree enumerates
	Branch  Kind = 1 << 1 // it may have children
)

// Span is the nodes from the path From up to, but not including, the path To. An empty path leaves that end open, so
// the zero Span is the whole tree.
type Span[E comparable] struct{ From, To []E }
