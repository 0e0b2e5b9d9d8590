package server

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

// History is not kept on disk, so every kernel is session 1.
const historySession = 1

// A history lists the stored cells. Its length is the execution count.
type history struct {
	mu    sync.Mutex
	cells []historyCell
}

type historyCell struct {
	line          int
	input, output string
}

func (h *history) add(code string) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.cells = append(h.cells, historyCell{line: len(h.cells) + 1, input: code})
}

func (h *history) setOutput(text string) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.cells[len(h.cells)-1].output = text
}

func (h *history) count() int {
	h.mu.Lock()
	defer h.mu.Unlock()
	return len(h.cells)
}

// search answers a history_request.
func (h *history) search(m *wire.Message) (any, error) {
	query := struct {
		Access                  string `json:"hist_access_type"`
		Output, Unique          bool
		Session, Start, Stop, N int
		Pattern                 string
	}{Pattern: "*", N: -1}
	if err := m.Decode(&query); err != nil {
		return nil, err
	}
	h.mu.Lock()
	cells := slices.Clone(h.cells)
	h.mu.Unlock()

	switch query.Access {
	case "tail":
	case "range":
		query.N = -1
		cells = slices.DeleteFunc(cells, func(c historyCell) bool {
			otherSession := query.Session != 0 && query.Session != historySession
			return otherSession || c.line < query.Start || query.Stop > 0 && c.line >= query.Stop
		})
	case "search":
		glob := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(query.Pattern))
		pattern, err := regexp.Compile("(?s)^" + glob + "$")
		if err != nil {
			return nil, err
		}
		last := map[string]int{}
		for _, c := range cells {
			last[c.input] = c.line
		}
		cells = slices.DeleteFunc(cells, func(c historyCell) bool {
			return !pattern.MatchString(c.input) || query.Unique && last[c.input] != c.line
		})
	default:
		return nil, fmt.Errorf("hist_access_type is %q, and must be range, tail or search", query.Access)
	}
	if query.N >= 0 {
		cells = cells[max(0, len(cells)-query.N):]
	}

	rows := make([][3]any, len(cells))
	for i, c := range cells {
		rows[i] = [3]any{historySession, c.line, c.input}
		if query.Output {
			pair := [2]any{c.input, nil}
			if c.output != "" {
				pair[1] = c.output
			}
			rows[i][2] = pair
		}
	}
	return wire.Object{"status": "ok", "history": rows}, nil
}
