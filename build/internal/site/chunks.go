package site

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
)

// The page is split into chunks at each import(), so that a tab's code loads when the tab first opens.
// A chunk holds either such code, or code that it shares with page.js.
const (
	pageScript  = "page.js"
	chunkPrefix = "page-"
)

var staticImport = regexp.MustCompile(`(?:from|import)"\./(` + chunkPrefix + `[\w-]+\.js)"`)

func isChunk(name string) bool {
	return strings.HasPrefix(name, chunkPrefix) && strings.HasSuffix(name, ".js")
}

// StartupChunks lists the chunks without which page.js, whose text is given, cannot start.
func StartupChunks(script []byte) []string {
	var chunks []string
	for _, match := range staticImport.FindAllSubmatch(script, -1) {
		chunks = append(chunks, string(match[1]))
	}
	return chunks
}

// preloadChunks makes a page ask for the chunks along with page.js, which saves a round trip.
func preloadChunks(page []byte, chunks []string) []byte {
	const script = `<script type="module" src="` + pageScript + `">`
	var links []byte
	for _, chunk := range chunks {
		links = fmt.Appendf(links, `<link rel="modulepreload" href="%s" />`, chunk)
	}
	return bytes.Replace(page, []byte(script), append(links, script...), 1)
}
