package site

import (
	"context"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
)

// Asset finds a file that pages load, such as page.js, in the built site.
func Asset(p *project.Project, name string) (string, error) {
	found, err := fs.Glob(os.DirFS(p.Dist), "release-*/"+name)
	if err != nil || len(found) != 1 {
		return "", fmt.Errorf("found no single %s in %s", name, p.Dist)
	}
	return filepath.Join(p.Dist, found[0]), nil
}

const (
	interpreter   = "tinylisp.wasm"
	serviceWorker = "service-worker.js"
)

var bundleAddress = regexp.MustCompile(`( (?:src|href)="(?:\.\./)*)((?:page|page-[\w-]+|docs)\.(?:js|css)")`)

func isPage(name string) bool  { return path.Ext(name) == ".html" }
func isImage(name string) bool { return path.Ext(name) == ".png" || path.Ext(name) == ".svg" }

// isAsset tells whether a page loads the file, as a bundle or through web/page/assets.ts.
func isAsset(name string) bool {
	return name == interpreter || isChunk(name) || strings.HasPrefix(name, "docs/data/") ||
		slices.Contains([]string{pageScript, "page.css", "worker.js", "docs.js", "docs.css"}, name)
}

// arrangeRelease makes the single file, the release folder, and the list of what
// the service worker keeps for use offline.
func arrangeRelease(_ context.Context, _ *project.Project, out string) error {
	files, err := ReadFolder(out)
	if err != nil {
		return err
	}
	single, err := singleFile(files)
	if err != nil {
		return err
	}
	maps.DeleteFunc(files, func(name string, _ []byte) bool {
		// page.css has the styles of every chunk, so the chunks' own style sheets are not needed.
		isChunkStyle := strings.HasPrefix(name, chunkPrefix) && path.Ext(name) == ".css"
		return name == unpacker || strings.HasPrefix(name, wholePage) || isChunkStyle
	})
	arranged, err := intoRelease(files)
	if err != nil {
		return err
	}
	arranged[SingleFile] = single
	if err := os.RemoveAll(out); err != nil {
		return err
	}
	return writeFolder(out, arranged)
}

// intoRelease moves the assets to a folder that is named by a digest of the site. A page then gets
// the files of its own release or none, whatever the caches on the way hold.
func intoRelease(files map[string][]byte) (map[string][]byte, error) {
	digest := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		fmt.Fprintf(digest, "%s %x\n", name, sha256.Sum256(files[name]))
	}
	// web/offline/service-worker.ts has the same type.
	release := struct {
		Folder string            `json:"folder"`
		Assets map[string]string `json:"assets"`
		Pages  []string          `json:"pages"`
	}{Folder: fmt.Sprintf("release-%.6x/", digest.Sum(nil)), Assets: map[string]string{}}

	chunks := StartupChunks(files[pageScript])
	arranged := map[string][]byte{interpreter: files[interpreter]} // tinylisp.js looks for it beside itself.
	for name, content := range files {
		if isAsset(name) || isImage(name) {
			if isAsset(name) {
				name = release.Folder + name
			}
			sum := sha256.Sum256(content)
			release.Assets[name] = "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
		} else if isPage(name) {
			content = preloadChunks(content, chunks)
			content = bundleAddress.ReplaceAll(content, []byte("${1}"+release.Folder+"${2}"))
			release.Pages = append(release.Pages, name)
		}
		arranged[name] = content
	}
	slices.Sort(release.Pages)
	list, err := json.Marshal(release)
	arranged[serviceWorker] = fmt.Appendf(nil, "const release = %s;\n%s", list, files[serviceWorker])
	return arranged, err
}

// ReadFolder gives the files below a folder by their slash-separated paths.
func ReadFolder(folder string) (map[string][]byte, error) {
	files, tree := map[string][]byte{}, os.DirFS(folder)
	return files, fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name], err = fs.ReadFile(tree, name)
		}
		return err
	})
}

func writeFolder(folder string, files map[string][]byte) error {
	for name, content := range files {
		file := filepath.Join(folder, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(file, content, 0o644); err != nil {
			return err
		}
	}
	return nil
}
