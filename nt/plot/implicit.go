package plot

import "cmp"

// Implicit draws the curve f(x, y) = 0 in a rectangle, from the signs of f on
// a grid of 300 by 300 cells. It misses zeros at which the sign does not change.
func Implicit(f func(x, y float64) float64, xFrom, xTo, yFrom, yTo float64) (*Plot, error) {
	if err := cmp.Or(checkInterval(xFrom, xTo), checkInterval(yFrom, yTo)); err != nil {
		return nil, err
	}
	return newPlot(contour(f, span{xFrom, xTo}, span{yFrom, yTo})).XRange(xFrom, xTo).YRange(yFrom, yTo).Size(480, 440), nil
}

// A gridEdge leads from a node of the grid to the right, or up.
type gridEdge struct {
	i, j int
	up   bool
}

// contour is the method of marching squares.
func contour(f func(x, y float64) float64, xs, ys span) layer {
	const n = 300
	node := func(i, j float64) xy { return xy{xs.lo + (xs.hi-xs.lo)*i/n, ys.lo + (ys.hi-ys.lo)*j/n} }
	values := make([][n + 1]float64, n+1)
	for i := range values {
		for j := range values[i] {
			at := node(float64(i), float64(j))
			values[i][j] = f(at.x, at.y)
		}
	}
	crossing := func(e gridEdge) (xy, bool) {
		di, dj := 1, 0
		if e.up {
			di, dj = 0, 1
		}
		a, b := values[e.i][e.j], values[e.i+di][e.j+dj]
		t := a / (a - b)
		return node(float64(e.i)+t*float64(di), float64(e.j)+t*float64(dj)), (a < 0) != (b < 0) && finite(t)
	}
	links := map[gridEdge][]gridEdge{}
	var order []gridEdge
	for i := range n {
		for j := range n {
			var cut []gridEdge
			for _, e := range []gridEdge{{i, j, false}, {i, j, true}, {i, j + 1, false}, {i + 1, j, true}} {
				if _, ok := crossing(e); ok {
					cut = append(cut, e)
				}
			}
			for ; len(cut) >= 2; cut = cut[2:] {
				links[cut[0]], links[cut[1]] = append(links[cut[0]], cut[1]), append(links[cut[1]], cut[0])
				order = append(order, cut[0], cut[1])
			}
		}
	}
	l := layer{kind: line}
	for _, path := range chains(links, order) {
		for _, e := range path {
			at, _ := crossing(e)
			l.points = append(l.points, at)
		}
		l.points = append(l.points, gap)
	}
	return l
}

// chains uses up the links in long paths: the open ones first, from an end.
func chains(links map[gridEdge][]gridEdge, order []gridEdge) [][]gridEdge {
	var paths [][]gridEdge
	for _, degree := range []int{1, 2} {
		for _, e := range order {
			if len(links[e]) != degree {
				continue
			}
			path := []gridEdge{e}
			for len(links[e]) > 0 {
				next := links[e][0]
				links[e] = links[e][1:]
				if back := links[next]; back[0] == e {
					links[next] = back[1:]
				} else {
					links[next] = back[:1]
				}
				e = next
				path = append(path, e)
			}
			paths = append(paths, path)
		}
	}
	return paths
}
