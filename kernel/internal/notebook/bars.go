package notebook

import (
	"regexp"
	"slices"
)

// progressBar matches the kernel's bar, as it is now and as version 0.1.0 drew it.
var progressBar = regexp.MustCompile(`^<div class="(hasse-progress |tex2jax_ignore mathjax_ignore" style="[^"]*"><progress max="1")`)

// withoutBars drops the progress bar of a cell that was saved, or cut off, while it ran.
func withoutBars(outputs []*Output) []*Output {
	return slices.DeleteFunc(slices.Clone(outputs), func(out *Output) bool {
		return out.Type == Display && progressBar.MatchString(out.Data.Text("text/html"))
	})
}
