// Package project holds the tests of the module as a whole: its layers and its
// public API.
package project
