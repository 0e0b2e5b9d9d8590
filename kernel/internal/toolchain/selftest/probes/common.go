//go:build ignore

// Every probe repeats these declarations, as cells repeat those of earlier cells.
package main

type shapeᐧ1 interface{ area() int }

type circleᐧ2 struct{ r int }

func (c circleᐧ2) area() int { return 3 * c.r * c.r }

type squareᐧ3 struct{ side int }

func (s *squareᐧ3) area() int { return s.side * s.side }

type boxᐧ4[T any] struct{ content T }

func (b boxᐧ4[T]) area() int { return 1 }

// sumᐧ5 keeps the compiler from folding a table away.
//
//go:noinline
func sumᐧ5(table []int) (sum int) {
	for _, n := range table {
		sum += n
	}
	return sum
}
