package worker

import (
	"flag"
	"os"

	"github.com/hasse-nt/hasse/kernel/internal/worker/support"
)

// flags lets cells use the package flag as if each were a program: a flag may be
// defined again, and every parse starts from the defaults.
type flags struct {
	shelved map[string]*flag.Flag
	set     []*flag.Flag
}

// shelve gives the next cell an empty set of flags.
func (f *flags) shelve() {
	if f.shelved == nil {
		f.shelved = map[string]*flag.Flag{}
	}
	flag.VisitAll(func(defined *flag.Flag) { f.shelved[defined.Name] = defined })
	flag.CommandLine = flag.NewFlagSet("hasse", flag.ContinueOnError)
}

func (f *flags) parse() {
	for _, set := range f.set {
		_ = set.Value.Set(set.DefValue) // A user's own Value may not take its default.
	}
	for name, shelved := range f.shelved {
		if flag.Lookup(name) == nil {
			flag.Var(shelved.Value, name, shelved.Usage)
		}
	}
	err := flag.CommandLine.Parse(os.Args[1:])
	f.set = nil
	flag.Visit(func(set *flag.Flag) { f.set = append(f.set, set) })
	if err != nil {
		panic(support.Failure{Err: err})
	}
}
