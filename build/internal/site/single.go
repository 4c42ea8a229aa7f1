package site

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"errors"
	"fmt"
	"maps"
	"mime"
	"path"
	"regexp"
	"slices"

	"github.com/tinylisp-playground/tinylisp/build/internal/notices"
)

// SingleFile is the whole site as one page, which needs no server.
const SingleFile = "playground.html"

// unpacker is the bundle of web/single/main.ts.
const unpacker = "single.js"

// wholePage names the bundle of the page that is not split into chunks.
const wholePage = "whole-page"

// The backslashes are for the HTML inside the JSON that the panes show.
var (
	pageLink     = regexp.MustCompile(`(href=\\?")(?:\.\./)*(?:index\.html|(docs/[^"#\\]*\.html))`)
	imageAddress = regexp.MustCompile(`((?:src|href)=\\?")(?:\.\./)*([\w/.-]+\.(?:png|svg))`)
)

// singleFile packs the pages and their assets into script elements that a browser keeps as text.
func singleFile(files map[string][]byte) ([]byte, error) {
	var page bytes.Buffer
	page.WriteString(`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1, interactive-widget=resizes-content">
<meta name="color-scheme" content="light dark">
<title>Tiny-Lisp Playground</title>
`)
	fmt.Fprintf(&page, "<!--\n%s-->\n", bytes.ReplaceAll(files[notices.FileName], []byte("-->"), []byte("-- >")))
	for _, name := range slices.Sorted(maps.Keys(files)) {
		content := files[name]
		if isPage(name) || path.Ext(name) == ".json" && isAsset(name) {
			content = relink(content, files)
		} else if name == pageScript {
			content = files[wholePage+".js"]
		} else if !isAsset(name) || isChunk(name) {
			continue
		}
		fmt.Fprintf(&page, `<script type="application/gzip" data-file="%s">`, name)
		text := base64.NewEncoder(base64.StdEncoding, &page)
		packer := gzip.NewWriter(text)
		_, err := packer.Write(content)
		if err := errors.Join(err, packer.Close(), text.Close()); err != nil {
			return nil, err
		}
		page.WriteString("</script>\n")
	}
	fmt.Fprintf(&page, `</head>
<body>
<noscript>The playground runs Lisp in your browser, so it needs JavaScript.</noscript>
<script>%s</script>
</body>
</html>
`, files[unpacker])
	return page.Bytes(), nil
}

// relink gives each page the address ?PATH, and puts images in place of their addresses.
func relink(content []byte, files map[string][]byte) []byte {
	content = pageLink.ReplaceAll(content, []byte("${1}?${2}"))
	return imageAddress.ReplaceAllFunc(content, func(attribute []byte) []byte {
		parts := imageAddress.FindSubmatch(attribute)
		name := string(parts[2])
		if files[name] == nil {
			return attribute
		}
		return fmt.Appendf(nil, "%sdata:%s;base64,%s", parts[1], mime.TypeByExtension(path.Ext(name)), base64.StdEncoding.EncodeToString(files[name]))
	})
}
