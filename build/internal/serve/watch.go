package serve

import (
	"fmt"
	"hash/fnv"
	"io/fs"
	"os"
	"strings"
)

// fingerprint changes whenever a source file is added, removed or written. Polling a
// few hundred files is cheap, and works the same on every system and with every editor.
func fingerprint(root string) uint64 {
	hash := fnv.New64a()
	// Errors are ignored: a file that vanishes during the walk is left out, and that changes the fingerprint.
	_ = fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || path == ".":
		case entry.IsDir() && ignored(entry.Name()):
			return fs.SkipDir
		case !entry.IsDir() && !ignored(entry.Name()):
			if info, err := entry.Info(); err == nil {
				fmt.Fprintln(hash, path, info.Size(), info.ModTime().UnixNano())
			}
		}
		return nil
	})
	return hash.Sum64()
}

func ignored(name string) bool {
	return strings.HasPrefix(name, ".") || name == "dist" || name == "node_modules" || name == "test-results"
}
