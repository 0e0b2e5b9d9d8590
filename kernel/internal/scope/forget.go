package scope

import (
	"fmt"
	"strings"
)

// Forget removes names, or methods given as Type.Method, in the run with this serial number.
// After an error the scope is of no use.
func (s *Scope) Forget(names []string, serial int) error {
	for _, name := range names {
		owner, method, _ := strings.Cut(strings.Replace(name, "~", ".", 1), ".")
		switch e := s.Lookup(owner); {
		case e == nil || method != "" && e.Methods[method] == 0:
			return fmt.Errorf("%s is not defined", name)
		case method == "":
			s.Hide(name)
		default:
			e = s.Edit(e.ID)
			e.Revision = serial
			delete(e.Methods, method)
		}
	}
	return nil
}
