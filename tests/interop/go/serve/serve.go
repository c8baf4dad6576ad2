// Package serve speaks the protocol of tests/interop/peer.ts. It is a module of its own so that
// programs on different versions of circl can share it.
package serve

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"os"
)

// Bytes are hex in JSON.
type Bytes []byte

func (b Bytes) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, b), nil }

func (b *Bytes) UnmarshalText(text []byte) (err error) {
	*b, err = hex.AppendDecode(nil, text)
	return err
}

// Fields are an operation's inputs or outputs. A missing input reads as empty.
type Fields map[string]Bytes

var operations = map[string]func(Fields) Fields{}

// Register adds an operation. It refuses its inputs by panicking.
func Register(name string, run func(in Fields) Fields) {
	if operations[name] != nil {
		panic("registered twice: " + name)
	}
	operations[name] = run
}

// Check panics on an error.
func Check(err error) {
	if err != nil {
		panic(err)
	}
}

// Must gives a call's value, or panics on its error.
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Verdict is the output of an operation that answers yes or no.
func Verdict(valid bool) Fields {
	if valid {
		return Fields{"valid": {1}}
	}
	return Fields{"valid": {0}}
}

type request struct {
	Operation string
	Inputs    Fields
}

func (r request) answer() (reply map[string]any) {
	defer func() {
		if cause := recover(); cause != nil {
			reply = map[string]any{"error": fmt.Sprint(cause)}
		}
	}()
	run := operations[r.Operation]
	if run == nil {
		panic("unknown operation")
	}
	return map[string]any{"outputs": run(r.Inputs)}
}

// Run answers requests until standard input ends.
func Run() {
	requests, replies := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for {
		var r request
		err := requests.Decode(&r)
		if err == io.EOF {
			return
		}
		Check(err)
		Check(replies.Encode(r.answer()))
	}
}
