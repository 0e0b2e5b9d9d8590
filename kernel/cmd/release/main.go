// Release builds the release archives. Run it in the module's root:
//
//	go run ./kernel/cmd/release [-out DIR] [GOOS/GOARCH…]
//
// With no platform it builds all four. An archive holds bin/hasse, the
// third-party modules and the licence; SHA256SUMS lists the archives.
package main

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"time"

	"github.com/hasse-nt/hasse/internal/atomicfile"
	"github.com/hasse-nt/hasse/internal/bundle"
	"github.com/hasse-nt/hasse/kernel/internal/setup"
	"github.com/hasse-nt/hasse/kernel/internal/sources"
)

const instructions = `Hasse is a Jupyter kernel for number theory in Go. It needs Go and a C compiler.

    bin/hasse install      installs it for you (or add --prefix DIR), with no network
    hasse lab              then starts JupyterLab

This folder may be deleted afterwards. Each module under share/hasse/modules holds its own licence.
`

func main() {
	out := flag.String("out", "dist", "the `folder` for the archives")
	flag.Parse()
	platforms := flag.Args()
	if len(platforms) == 0 {
		platforms = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64"}
	}
	if err := release(context.Background(), *out, platforms); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func release(ctx context.Context, out string, platforms []string) error {
	for _, platform := range platforms {
		if !strings.HasPrefix(platform, "linux/") && !strings.HasPrefix(platform, "darwin/") {
			return fmt.Errorf("%q is not a platform such as linux/amd64 or darwin/arm64 (flags go first)", platform)
		}
	}
	licence, err := os.ReadFile("LICENSE")
	if err != nil {
		return fmt.Errorf("run this in the module's root: %w", err)
	}
	stage, err := os.MkdirTemp("", "hasse-release-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(stage)
	prefix, tool := setup.Prefix(stage), sources.Go{Command: "go", Dir: "."}
	if err := errors.Join(
		os.MkdirAll(out, 0o755),
		os.WriteFile(filepath.Join(stage, "LICENSE"), licence, 0o644),
		os.WriteFile(filepath.Join(stage, "README"), []byte(instructions), 0o644),
		tool.FillStore(ctx, prefix.Modules()),
	); err != nil {
		return err
	}

	var sums []byte
	for _, platform := range platforms {
		system, processor, _ := strings.Cut(platform, "/")
		env := []string{"GOOS=" + system, "GOARCH=" + processor, "CGO_ENABLED=0"}
		if _, err := tool.Run(ctx, env, "build", "-trimpath", "-o", prefix.Binary(), "./kernel/cmd/hasse"); err != nil {
			return err
		}
		name := fmt.Sprintf("hasse-%s-%s-%s", bundle.Version, system, processor)
		data, err := archive(os.DirFS(stage), name)
		if err != nil {
			return err
		}
		if err := atomicfile.Write(filepath.Join(out, name+".tar.gz"), data, 0o644); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s.tar.gz\n", sha256.Sum256(data), name)
		fmt.Println(filepath.Join(out, name+".tar.gz"))
	}
	return atomicfile.Write(filepath.Join(out, "SHA256SUMS"), sums, 0o644)
}

// archive packs files under the folder root, with no owner or date, so that the same files give the same bytes.
func archive(files fs.FS, root string) ([]byte, error) {
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	w := tar.NewWriter(zipper)
	err := fs.WalkDir(files, ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() {
			return err
		}
		data, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		header := &tar.Header{Name: path.Join(root, name), Size: int64(len(data)), Mode: 0o644, ModTime: time.Unix(0, 0)}
		if path.Dir(name) == "bin" {
			header.Mode = 0o755
		}
		if err := w.WriteHeader(header); err != nil {
			return err
		}
		_, err = w.Write(data)
		return err
	})
	err = errors.Join(err, w.Close(), zipper.Close())
	return packed.Bytes(), err
}
