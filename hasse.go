// Package hasse puts the module's own files into the hasse command, so that the
// installed kernel needs no checkout. It exports nothing: the library is
// [github.com/hasse-nt/hasse/nt].
package hasse

import (
	"embed"

	"github.com/hasse-nt/hasse/internal/bundle"
)

//go:embed go.mod go.sum LICENSE docs/count.slurm internal kernel notebooks nt
var files embed.FS

func init() { bundle.Files = files }
