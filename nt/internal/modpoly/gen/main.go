// Gen writes the table of small modular equations to the file that it is given.
package main

import (
	"log"
	"os"

	"github.com/hasse-nt/hasse/internal/atomicfile"
	"github.com/hasse-nt/hasse/nt/internal/modpoly"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: gen FILE")
	}
	table, err := modpoly.BuildTable(nil)
	if err == nil {
		err = atomicfile.Write(os.Args[1], table, 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}
