package render

// Library holds what the public packages know of their own types. They set it as they
// start, so that none of it has to be an exported method, which would be kept for good.
var Library = struct {
	// Steady returns the plots among the frames of a slider on shared axes, each in its place, and nil for the rest.
	Steady func(frames []any) []any
}{
	Steady: func([]any) []any { return nil },
}
