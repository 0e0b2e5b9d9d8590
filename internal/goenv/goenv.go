// Package goenv keeps what a user has set for other projects, and what a later
// release of Go adds to the language, from reaching Hasse's builds.
package goenv

import (
	"go/version"
	"runtime"
	"strings"
)

// Flags is the value of GOFLAGS in [Native].
const Flags = "-buildvcs=false"

// Native returns variables that make the go command build this module alone, for any
// machine of this kind. None is empty: the command would then take what "go env -w" stored.
func Native() []string {
	return []string{
		"GOWORK=off", "GO111MODULE=on", "GOFLAGS=" + Flags, "GOFIPS140=off",
		"GOOS=" + runtime.GOOS, "GOARCH=" + runtime.GOARCH, "GOAMD64=v1", "GOARM64=v8.0",
	}
}

// NewestLanguage is the last version of the language for which the kernel's rewriting of cells has been tested.
const NewestLanguage = "go1.27"

// Language returns "go1.26" for the release "go1.26.1 X:jsonv2", and "" for a development build.
func Language(release string) string {
	release, _, _ = strings.Cut(release, " ")
	return version.Lang(release)
}

// CellLanguage returns the version of the language in which cells are written under a release of Go.
func CellLanguage(release string) string {
	if own := Language(release); own != "" && version.Compare(own, NewestLanguage) < 0 {
		return own
	}
	return NewestLanguage
}
