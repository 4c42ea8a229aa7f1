package docs

import (
	"image"
	"image/png"
	"strings"
	"testing"
)

func TestScreenshotsGetTheirSizeAndTheirDarkVersion(t *testing.T) {
	var picture strings.Builder
	if err := png.Encode(&picture, image.NewGray(image.Rect(0, 0, 60, 40))); err != nil {
		t.Fatal(err)
	}
	files, err := renderFiles(map[string]string{
		"a.md":           "# A\n\n![One](images/one.png) ![Two](images/two.png) ![Drawn](images/drawn.svg)\n",
		"images/one.png": picture.String(), "images/two.png": picture.String(), "images/two-dark.png": picture.String(),
		"images/drawn.svg": "<svg/>",
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`one.png" alt="One" width="30" height="20">`,
		`two.png" alt="Two" class="in-light" loading="lazy" width="30" height="20">`,
		`two-dark.png" alt="Two" class="in-dark" loading="lazy" width="30" height="20">`,
		`drawn.svg" alt="Drawn">`,
	} {
		if !strings.Contains(string(files["docs/a.html"]), want) {
			t.Errorf("the page lacks %s", want)
		}
	}
}
