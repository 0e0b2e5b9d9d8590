package toolchain

import (
	"context"
	"maps"
	"path"
	"slices"
	"strings"

	// This puts the module into go.mod, and so into every installation.
	_ "golang.org/x/exp/constraints"
)

// preferred settles which of two packages of the standard library a name means, where the shorter path is not the one.
var preferred = map[string]string{"rand": "math/rand/v2", "template": "text/template", "scanner": "text/scanner"}

// supplements lists the packages under golang.org/x that need no import. Names that
// are more often a variable's, such as norm and term, are left out: a slip would start a download.
var supplements = []string{
	"exp/constraints", "sync/errgroup", "sync/semaphore", "sync/singleflight", "sys/unix", "sys/cpu", "mod/semver",
	"text/language", "text/message", "text/cases", "text/collate", "image/colornames", "image/bmp", "image/tiff", "image/webp",
	"crypto/argon2", "crypto/bcrypt", "crypto/blake2b", "crypto/blake2s", "crypto/chacha20", "crypto/chacha20poly1305",
	"crypto/curve25519", "crypto/ripemd160", "crypto/scrypt",
}

// implicit returns the packages that need no import, by name.
func (t *tools) implicit(ctx context.Context) (map[string]string, error) {
	standard, err := t.list(ctx, nil, nil, "-find", "std")
	paths := map[string]string{}
	for _, p := range standard {
		elements := strings.Split(p.ImportPath, "/")
		if slices.Contains(elements, "internal") || elements[0] == "vendor" {
			continue
		}
		if other, ok := paths[p.Name]; !ok || len(p.ImportPath) < len(other) {
			paths[p.Name] = p.ImportPath
		}
	}
	for _, supplement := range supplements {
		if name := path.Base(supplement); paths[name] == "" {
			paths[name] = "golang.org/x/" + supplement
		}
	}
	maps.Copy(paths, preferred)
	maps.Copy(paths, map[string]string{"nt": module + "/nt", "display": module + "/nt/display", "plot": module + "/nt/plot"})
	return paths, err
}
