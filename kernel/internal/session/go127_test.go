//go:build go1.27

package session

import "testing"

func TestWhatGo127Adds(t *testing.T) { eachScript(t, "go1.27/*.txt", false) }
