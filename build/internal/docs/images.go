package docs

import (
	"fmt"
	"html"
	"image/png"
	"io/fs"
	"strings"

	"github.com/yuin/goldmark/ast"
)

// screenshotScale is the number of a PNG's pixels in one pixel of the page. web/pictures takes them so.
const screenshotScale = 2

// image shows a picture. If NAME.png has a NAME-dark.png beside it, the style sheet shows the one for the reader's theme.
func (v *view) image(node ast.Node) string {
	to, _ := v.lib.resolve(v.page, string(node.(*ast.Image).Destination)) // load has checked it.
	alt := v.page.text(node)
	dark := strings.TrimSuffix(to.file, ".png") + "-dark.png"
	if _, err := fs.Stat(v.lib.repository, dark); err != nil {
		return v.imageTag(to.file, alt, "")
	}
	return v.imageTag(to.file, alt, ` class="in-light" loading="lazy"`) + v.imageTag(dark, alt, ` class="in-dark" loading="lazy"`)
}

func (v *view) imageTag(file, alt, attributes string) string {
	// With its size known, a picture does not push the text down as it arrives.
	if width, height, ok := screenshotSize(v.lib.repository, file); ok {
		attributes += fmt.Sprintf(` width="%d" height="%d"`, width, height)
	}
	return fmt.Sprintf(`<img src="%s" alt="%s"%s>`, html.EscapeString(v.root()+file), html.EscapeString(alt), attributes)
}

// screenshotSize gives the room that a PNG takes on the page. It is not ok for any other kind of file.
func screenshotSize(repository fs.FS, name string) (width, height int, ok bool) {
	file, err := repository.Open(name)
	if err != nil {
		return 0, 0, false
	}
	defer file.Close()
	config, err := png.DecodeConfig(file)
	return config.Width / screenshotScale, config.Height / screenshotScale, err == nil
}

func copyImages(repository fs.FS, files map[string][]byte) error {
	names, err := fs.Glob(repository, "docs/images/*.*")
	for _, name := range names {
		files[name], err = fs.ReadFile(repository, name)
		if err != nil {
			break
		}
	}
	return err
}
