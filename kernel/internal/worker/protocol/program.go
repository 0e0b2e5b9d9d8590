package protocol

import (
	"go/token"
)

// A Program is a direct cell: trees of operations for the worker to carry out by reflection.
type Program struct {
	Statements []*Op
	// The worker runs the program only if it has all these types and symbols.
	// It never makes a type, since a later plugin would bring a second copy.
	Types, Symbols []string
}

// An Op is a statement or an expression. Its Code says which fields count.
type Op struct {
	Code   Code
	Args   []*Op
	First  []*Op  // of the code Remember, carried out before all else
	Type   string // the key of a type
	Text   string
	Int    int64
	Bits   uint64
	Token  token.Token
	Spread bool  // a call's last argument has dots
	At     Frame // where a failure is reported
}

// A Code is the kind of an Op.
type Code int

// Expressions.
const (
	Constant Code = iota + 1 // of Type, from Bits or Text
	Nil                      // the zero value of whatever type is wanted
	Zero                     // of Type
	Variable                 // the session's variable or slot Int, of Type
	Symbol                   // a library's function, or a pointer to its variable, named Text
	Field                    // number Int of Args[0]
	Index                    // Args[0][Args[1]]
	Slice                    // Args[0][Args[1]:Args[2]]; a bound may be Nil
	Deref
	Address   // of Args[0], as Type
	Composite // of Type: elements, or pairs of a key and an element; a struct's keys are in Int
	Method    // named Text, of Args[0]
	Call      // of Args[0]
	Must      // the first result of Args[0], unless the second is an error
	Succeed   // all results of Args[0], unless the last is an error
	Watched   // the arithmetic Args[0], of Type, with a warning about Text if it overflows
	Operand   // Args[0], as a leaf of such arithmetic
	Convert   // to Type
	Remember  // the value of Args[0], under the number Int
	Recall    // the value that has the number Int
	Length
	IsNil  // compared by Token
	Unary  // Token
	Binary // Token
)

// Statements.
const (
	Assign Code = iota + 100 // the first Int of Args receive the rest; a target may be Nil
	Result
	Ignore       // the results of the call Args[0], with a warning if the last is an error
	NumberResult // Text
	RunCommand   // number Int
	StartClock
	StopClock
	Done // Int variables are defined
)
