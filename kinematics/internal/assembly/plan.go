package assembly

import "slices"

// A plan says how to make a mechanism from a chain of factors. It is followed
// twice: in floating point to judge it, and exactly to build it.
type plan struct {
	// order lists the chain's norms as the first chain of the mechanism has them.
	order []int
	// second is the order of the other chain of a single loop, and nil for a ladder.
	second []int
	// rung, unless nil, is a rotation that is not one of the factors.
	rung *rung
	cost float64
}

// A graph is a mechanism whose factors are of either kind.
type graph[T any] struct {
	joints      []joint[T]
	links, tool int
}

type joint[T any] struct {
	parent, child int
	factor        T
}

// A flipper exchanges the norms of two joints.
type flipper[T any] interface {
	normsDiffer(a, b T) bool
	// makeCell reports whether the flip of two joints with different norms is a four-bar of mobility 1.
	makeCell(a, b T) bool
	flip(left, right T) (T, T)
}

// follow returns the mechanism of a plan, or false if a cell would be degenerate.
func follow[T any](f flipper[T], p plan, chain []T, rung T) (graph[T], bool) {
	g, ok := open(reorder(f, chain, p.order)), true
	switch {
	case p.second != nil:
		g.closeLoop(reorder(f, chain, p.second))
	case p.rung != nil:
		g.joints = append(g.joints, joint[T]{g.links, 0, rung})
		g.links++
		ok = g.climb(f, g.joints[g.tool], g.joints[:g.tool])
	default:
		ok = g.climb(f, g.joints[0], g.joints[1:g.tool])
	}
	return g, ok
}

// open returns a chain from the base to the tool.
func open[T any](chain []T) graph[T] {
	g := graph[T]{links: len(chain) + 1, tool: len(chain)}
	for n, l := range chain {
		g.joints = append(g.joints, joint[T]{n, n + 1, l})
	}
	return g
}

// reorder brings the norms of a chain into an order, by Bennett flips.
func reorder[T any](f flipper[T], chain []T, order []int) []T {
	chain, places := slices.Clone(chain), identity(len(chain))
	for target, wanted := range order {
		for n := slices.Index(places, wanted); n > target; n-- {
			if places[n-1], places[n] = places[n], places[n-1]; f.normsDiffer(chain[n-1], chain[n]) {
				chain[n-1], chain[n] = f.flip(chain[n-1], chain[n])
			}
		}
	}
	return chain
}

// closeLoop adds a second chain from the base to the tool. Its joints are listed from the tool down.
func (g *graph[T]) closeLoop(chain []T) {
	for n, l := range slices.Backward(chain) {
		j := joint[T]{g.links, g.links - 1, l}
		if n == 0 {
			j.parent = 0
		} else {
			g.links++
		}
		g.joints = append(g.joints, j)
	}
}

// climb adds one four-bar for each joint of the rail: R·L = K·R′ for the joint L
// and the rung R that ends in its parent. Both L and R′ then end in the next
// parent and have different norms, so one of them can always be the next rung.
func (g *graph[T]) climb(f flipper[T], first joint[T], rail []joint[T]) bool {
	rungs := []joint[T]{first}
	for _, l := range rail {
		n := slices.IndexFunc(rungs, func(r joint[T]) bool { return f.normsDiffer(r.factor, l.factor) && f.makeCell(r.factor, l.factor) })
		if n < 0 {
			return false
		}
		k, turned := f.flip(rungs[n].factor, l.factor)
		next := joint[T]{g.links, l.child, turned}
		g.joints = append(g.joints, next, joint[T]{rungs[n].parent, g.links, k})
		g.links++
		rungs = []joint[T]{next, l}
	}
	return true
}

func identity(n int) []int {
	order := make([]int, n)
	for k := range order {
		order[k] = k
	}
	return order
}

// mostOrders bounds the norms that are tried in front.
const mostOrders = 16

// orders lists the orders of n norms that are worth trying, the given one first:
// all for a short chain, and otherwise those that bring one norm to the front.
func orders(n int) (all [][]int) {
	const shortChain = 4
	for first := range min(n, mostOrders) {
		rests := [][]int{identity(n - 1)}
		if 2 < n && n <= shortChain {
			rests = orders(n - 1)
		}
		for _, rest := range rests {
			order := []int{first}
			for _, k := range rest {
				if k >= first {
					k++
				}
				order = append(order, k)
			}
			all = append(all, order)
		}
	}
	return all
}

// closesLoop reports whether chains with two orders of the norms share only their ends.
func closesLoop(first, second []int) bool {
	return first[0] != second[0] && first[len(first)-1] != second[len(second)-1]
}
