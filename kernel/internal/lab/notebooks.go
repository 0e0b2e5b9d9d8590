package lab

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/hasse-nt/hasse/internal/atomicfile"
)

const (
	ledgerFile   = ".hasse-notebooks.json"
	ledgerFormat = 1
)

// A ledger remembers what we last wrote to each file, which tells an old notebook from an edited one.
type ledger struct {
	Format int               `json:"format"`
	SHA256 map[string]string `json:"sha256"`
}

// CopyNotebooks brings the user's copy of the notebooks in dir up to date. It
// adds the missing files and replaces those that are still as an earlier version
// wrote them. It never touches a file that the user has changed; it returns the
// names of those among them for which there is a newer version.
func CopyNotebooks(dir string, notebooks fs.FS) (outdated []string, err error) {
	ledgerPath := filepath.Join(dir, ledgerFile)
	var book ledger
	// Without a ledger that can be read, every file counts as edited.
	stored, _ := os.ReadFile(ledgerPath)
	if err := json.Unmarshal(stored, &book); book.Format > ledgerFormat {
		return nil, fmt.Errorf("%s has format %d, which needs a later version of Hasse: upgrade, or give another --dir", ledgerPath, book.Format)
	} else if err != nil || book.Format != ledgerFormat || book.SHA256 == nil {
		book = ledger{Format: ledgerFormat, SHA256: map[string]string{}}
	}
	err = fs.WalkDir(notebooks, ".", func(name string, d fs.DirEntry, err error) error {
		path := filepath.Join(dir, filepath.FromSlash(name))
		if err != nil {
			return err
		} else if d.IsDir() {
			return os.MkdirAll(path, 0o755)
		}
		ours, err := fs.ReadFile(notebooks, name)
		if err != nil {
			return err
		}
		theirs, err := os.ReadFile(path)
		switch {
		case err == nil && digest(theirs) == digest(ours):
		case errors.Is(err, fs.ErrNotExist), err == nil && digest(theirs) == book.SHA256[name]:
			if err := atomicfile.Write(path, ours, 0o644); err != nil {
				return err
			}
		default:
			if book.SHA256[name] != digest(ours) {
				outdated = append(outdated, name)
			}
			return nil
		}
		book.SHA256[name] = digest(ours)
		return nil
	})
	if err != nil {
		return nil, fmt.Errorf("copying the notebooks: %w", err)
	}
	data, err := json.MarshalIndent(book, "", "  ")
	if err != nil || bytes.Equal(data, stored) { // A copy that is up to date may be read-only.
		return outdated, err
	}
	return outdated, atomicfile.Write(ledgerPath, data, 0o644)
}

func digest(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }
