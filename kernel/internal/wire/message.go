// Package wire encodes, signs and checks the messages of Jupyter's protocol,
// and reads the connection files that say where they travel.
package wire

import (
	"encoding/json"
	"fmt"
)

// ProtocolVersion is the version of Jupyter's messaging protocol that we speak.
const ProtocolVersion = "5.3"

// A Header identifies a message.
type Header struct {
	ID       string `json:"msg_id"`
	Session  string `json:"session"`
	Username string `json:"username"`
	Date     string `json:"date"`
	Type     string `json:"msg_type"`
	Version  string `json:"version"`
}

// A Message is a message that was received and whose signature was right.
type Message struct {
	Route    [][]byte // the frames before the delimiter, which lead a reply back
	Header   Header
	ParentID string // of the message that caused this one, or empty
	CellID   string // of the notebook's cell that a request is about, if the front end says
	Content  json.RawMessage

	rawHeader []byte // a reply quotes it whole, with the fields that we do not know
}

// Decode reads the content into v, whose fields keep their values where the content is silent.
func (m *Message) Decode(v any) error {
	if err := json.Unmarshal(m.Content, v); err != nil {
		return fmt.Errorf("the content of a %s is malformed: %w", m.Header.Type, err)
	}
	return nil
}

// Object is the content of a message to be sent.
type Object map[string]any

// ExecuteRequest is the content of an execute_request.
type ExecuteRequest struct {
	Code            string            `json:"code"`
	Silent          bool              `json:"silent"`
	StoreHistory    bool              `json:"store_history"`
	UserExpressions map[string]string `json:"user_expressions"`
	AllowStdin      bool              `json:"allow_stdin"`
	StopOnError     bool              `json:"stop_on_error"`
}

// KernelInfo is the content of a kernel_info_reply.
type KernelInfo struct {
	Status                string       `json:"status"`
	ProtocolVersion       string       `json:"protocol_version"`
	Implementation        string       `json:"implementation"`
	ImplementationVersion string       `json:"implementation_version"`
	Language              LanguageInfo `json:"language_info"`
	Banner                string       `json:"banner"`
}

// LanguageInfo describes a kernel's language. Notebooks store it in their metadata.
type LanguageInfo struct {
	CodeMirrorMode string `json:"codemirror_mode"`
	FileExtension  string `json:"file_extension"`
	MIMEType       string `json:"mimetype"`
	Name           string `json:"name"`
	PygmentsLexer  string `json:"pygments_lexer"`
	Version        string `json:"version"`
}
