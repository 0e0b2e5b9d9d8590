package setup

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
)

const (
	specFile = "kernel.json"
	logoFile = "logo-svg.svg"
)

// logo is a cubic of two components with a chord through three of its points.
const logo = `<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64" viewBox="0 0 64 64" fill="none" stroke-linecap="round">
<path d="M8 32c0-16 20-14 20 0S8 48 8 32zM56 5C48 18 39 22 39 32s9 14 17 27" stroke="#00add8" stroke-width="4"/>
<path d="M3 41 61 10" stroke="#f37726" stroke-width="2.5"/>
<g fill="#f37726"><circle cx="8.6" cy="38" r="4"/><circle cx="27.3" cy="28" r="4"/><circle cx="46.6" cy="17.7" r="4"/></g>
</svg>
`

type kernelSpec struct {
	Argv          []string `json:"argv"`
	DisplayName   string   `json:"display_name"`
	Language      string   `json:"language"`
	InterruptMode string   `json:"interrupt_mode"`
}

func specDir(jupyterData string) string { return filepath.Join(jupyterData, "kernels", kernelName) }

// writeKernelSpec registers the command at the path binary as a kernel in one of Jupyter's data directories.
func writeKernelSpec(jupyterData, binary string) error {
	dir := specDir(jupyterData)
	if err := writeFile(filepath.Join(dir, logoFile), []byte(logo), 0o644); err != nil {
		return err
	}
	return writeJSON(filepath.Join(dir, specFile), kernelSpec{
		Argv:        []string{binary, "kernel", "{connection_file}"},
		DisplayName: "Go (Hasse)",
		Language:    "go",
		// A signal would go to the whole process group, compiler and all.
		InterruptMode: "message",
	})
}

// specCommand returns the program that the kernelspec in jupyterData starts.
func specCommand(jupyterData string) (string, error) {
	path := filepath.Join(specDir(jupyterData), specFile)
	data, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	var spec kernelSpec
	if json.Unmarshal(data, &spec) != nil || len(spec.Argv) == 0 {
		return "", fmt.Errorf("%s is damaged", path)
	}
	return spec.Argv[0], nil
}
