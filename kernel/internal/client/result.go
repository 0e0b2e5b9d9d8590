package client

import (
	"encoding/json"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

// A Result is what came of a cell.
type Result struct {
	Status  string   // "ok", "error" or "aborted"
	Count   int      // the execution count
	Outputs []Output // in the order in which they were published
	Pages   []Data   // help, as asked for by ?name
	Failure

	Expressions map[string]Expression // the values of the request's user_expressions
}

// A Failure describes an error in a cell.
type Failure struct {
	EName     string   `json:"ename"`
	EValue    string   `json:"evalue"`
	Traceback []string `json:"traceback"`
}

// An Expression is the value of one of a request's user_expressions.
type Expression struct {
	Status string
	Data   Data
	Failure
}

// An Output is one message of a cell's output. Type says which fields are set.
type Output struct {
	// Type is stream, display_data, update_display_data, execute_result, error or clear_output.
	Type      string          `json:"-"`
	Name      string          `json:"name"` // of a stream: stdout or stderr
	Text      string          `json:"text"`
	Data      Data            `json:"data"`
	Metadata  json.RawMessage `json:"metadata"`
	DisplayID string          `json:"-"`
	Failure
}

// Data holds the forms of one value as JSON, by MIME type.
type Data map[string]json.RawMessage

// Text returns the form of one MIME type, or "" if there is none or it is not a string.
func (d Data) Text(mime string) string {
	var text string
	if json.Unmarshal(d[mime], &text) != nil {
		return ""
	}
	return text
}

// Text returns the cell's output as a terminal would show it: streams as they
// are, and the last text/plain form of each display on lines of its own.
func (r Result) Text() string {
	var parts []string
	position := map[string]int{}
	for _, out := range r.Outputs {
		text := out.Text + out.Data.Text("text/plain") + strings.Join(out.Traceback, "\n")
		if out.Type != "stream" && text != "" {
			text += "\n"
		}
		switch out.Type {
		case "clear_output":
			parts = nil
			clear(position)
		case "update_display_data":
			if i, ok := position[out.DisplayID]; ok {
				parts[i] = text
			}
		default:
			position[out.DisplayID] = len(parts)
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, "")
}

func parseResult(reply *wire.Message) (Result, error) {
	var content struct {
		Status      string
		Count       int `json:"execution_count"`
		Payload     []struct{ Data Data }
		Expressions map[string]Expression `json:"user_expressions"`
		Failure
	}
	err := reply.Decode(&content)
	result := Result{Status: content.Status, Count: content.Count, Failure: content.Failure, Expressions: content.Expressions}
	for _, payload := range content.Payload {
		if payload.Data != nil {
			result.Pages = append(result.Pages, payload.Data)
		}
	}
	return result, err
}

func parseOutput(m *wire.Message) (Output, bool) {
	switch m.Header.Type {
	case "stream", "display_data", "update_display_data", "execute_result", "error", "clear_output":
	default:
		return Output{}, false
	}
	var content struct {
		Output
		Transient struct {
			DisplayID string `json:"display_id"`
		}
	}
	err := m.Decode(&content)
	content.Type, content.DisplayID = m.Header.Type, content.Transient.DisplayID
	return content.Output, err == nil
}
