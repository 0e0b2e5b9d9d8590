package server

import (
	"regexp"
	"slices"

	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

// A transcript is small enough to send again at once, within the rates' bursts.
const (
	transcriptItems = 400
	transcriptText  = 256 << 10
	transcriptBytes = 16 << 20
)

// A transcript is what a front end holds of a cell's output, but for the progress bar.
type transcript struct {
	items       []item
	text, bytes int
	partial     bool // the output cannot be repeated
}

// abandon gives the transcript up.
func (t *transcript) abandon() { *t = transcript{partial: true} }

// record notes an item that has been published.
func (t *transcript) record(it item) {
	if t.partial || it.passing {
		return
	}
	last := len(t.items) - 1
	if it.kind != "stream" && it.name != "" {
		for i := range t.items {
			if old := &t.items[i]; old.kind == "display_data" && old.name == it.name {
				t.bytes += it.size - old.size
				old.content, old.size = it.content, it.size
			}
		}
	}
	switch {
	case it.kind == "update_display_data":
	case it.kind == "stream" && last >= 0 && t.items[last].kind == it.kind && t.items[last].name == it.name:
		t.items[last].text = append(t.items[last].text, it.text...)
	default:
		it.text = slices.Clone(it.text)
		t.items, t.bytes = append(t.items, it), t.bytes+it.size
	}
	t.text += len(it.text)
	if len(t.items) > transcriptItems || t.text > transcriptText || t.bytes > transcriptBytes || hasScript(it) {
		t.abandon()
	}
}

var scriptTag = regexp.MustCompile(`(?i)<script`)

// hasScript reports whether showing an item again would run something twice.
func hasScript(it item) bool {
	data, _ := it.content["data"].(wire.Object)
	page, _ := data["text/html"].(string)
	return scriptTag.MatchString(page) || data["application/javascript"] != nil || data["text/javascript"] != nil
}
