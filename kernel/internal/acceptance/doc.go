// Package acceptance holds the tests that use the hasse command from outside,
// as users and Jupyter's own tools do. It has no other code.
package acceptance
