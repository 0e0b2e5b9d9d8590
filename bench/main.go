// Bench measures Hasse beside its peers and prints the tables of
// docs/performance.md.
//
//	go run ./bench [-match REGEXP] [SUITE…]
//
// With no argument it runs every suite. HASSE_CPU=avx2 or generic measures
// another processor path.
package main

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
)

// suites holds each suite by name; a suite's file adds it from init.
var suites = map[string]func(*table) error{}

func main() {
	match := flag.String("match", "", "run only the rows whose name matches this regular expression")
	flag.Parse()
	if err := run(*match, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(match string, names []string) error {
	filter, err := regexp.Compile(match)
	if err != nil {
		return err
	}
	all := slices.Sorted(maps.Keys(suites))
	if len(names) == 0 {
		names = all
	}
	for _, name := range names {
		if suites[name] == nil {
			return fmt.Errorf("no suite %q: there are %s", name, strings.Join(all, ", "))
		}
	}
	for _, name := range names {
		fmt.Printf("### %s\n\n", name)
		if err := suites[name](&table{filter: filter}); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		fmt.Println()
	}
	return nil
}
