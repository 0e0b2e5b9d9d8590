package wire

import (
	"encoding/json"
	"fmt"
	"net"
	"os"
	"strconv"
)

// A Connection is the content of a connection file: where a kernel listens and how messages are signed.
type Connection struct {
	Transport       string `json:"transport"` // "tcp" or "ipc"
	IP              string `json:"ip"`        // for ipc, the start of each socket's path
	Shell           int    `json:"shell_port"`
	Control         int    `json:"control_port"`
	Stdin           int    `json:"stdin_port"`
	IOPub           int    `json:"iopub_port"`
	Heartbeat       int    `json:"hb_port"`
	Key             string `json:"key"`
	SignatureScheme string `json:"signature_scheme"`
}

// ReadConnection reads and checks a connection file.
func ReadConnection(path string) (Connection, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return Connection{}, fmt.Errorf("reading the connection file: %w", err)
	}
	c := Connection{Transport: "tcp"}
	if err := json.Unmarshal(data, &c); err != nil {
		return Connection{}, fmt.Errorf("the connection file %s is not valid: %w", path, err)
	}
	if c.Transport != "tcp" && c.Transport != "ipc" {
		return Connection{}, fmt.Errorf("the connection file %s asks for the transport %q: only tcp and ipc are supported", path, c.Transport)
	}
	// To package net an empty host means every interface, which nobody asked for.
	if c.IP == "" {
		return Connection{}, fmt.Errorf("the connection file %s gives no ip", path)
	}
	if min(c.Shell, c.Control, c.Stdin, c.IOPub, c.Heartbeat) <= 0 {
		return Connection{}, fmt.Errorf("the connection file %s does not give a port for each of the five channels", path)
	}
	return c, nil
}

// Address returns the network and address of one of c's ports, as package net takes them.
func (c Connection) Address(port int) (network, address string) {
	if c.Transport == "ipc" {
		return "unix", c.IP + "-" + strconv.Itoa(port)
	}
	host := c.IP
	if host == "*" {
		host = ""
	}
	return "tcp", net.JoinHostPort(host, strconv.Itoa(port))
}
