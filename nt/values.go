package nt

// incomparable makes == a compile error for the struct that holds it, where it
// would compare pointers and call equal values different.
type incomparable [0]func()

// mapSlice applies f to each item, into a new slice.
func mapSlice[S, T any](items []S, f func(S) T) []T {
	mapped := make([]T, len(items))
	for i, item := range items {
		mapped[i] = f(item)
	}
	return mapped
}
