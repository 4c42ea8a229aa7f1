package api

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
)

func TestReleasedDeclarationsAreKept(t *testing.T) {
	p, err := project.Open(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	// Other processes read the sources, which the go command cannot see. Listing their folders here makes it
	// run this test again after a change, instead of giving a cached result.
	for _, folder := range []string{"docs", "interp", "simmem", "web/tests"} {
		if err := filepath.WalkDir(p.Path(folder), func(_ string, _ fs.DirEntry, err error) error { return err }); err != nil {
			t.Fatal(err)
		}
	}
	if err := Check(t.Context(), p); err != nil {
		t.Error(err)
	}
}

func featuresOf(t *testing.T, source string) []string {
	t.Helper()
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "p.go", "package p\n"+source, 0)
	if err != nil {
		t.Fatal(err)
	}
	pkg, err := new(types.Config).Check("p", files, []*ast.File{file}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return packageFeatures(pkg)
}

func TestWhichChangesAreNoticed(t *testing.T) {
	const broken, grown, unchanged = "removed or changed", "has grown", ""
	for _, c := range []struct{ before, after, want string }{
		{"const A = 1", "const A = 2", broken},
		{"var A int", "var a int", broken},
		{"func F(int) {}", "func F(...int) {}", broken},
		{"type T struct{ A int }", "type T struct{ A int64 }", broken},
		{"type T struct{ A int }", "type T struct{ A int; b []int }", broken},
		{"type T int; func (T) M() {}", "type T int; func (*T) M() {}", broken},
		{"type T interface{ A() }", "type T interface{ A(); B() }", broken},
		{"type T struct{ u }; type u int; func (u) M() {}", "type T struct{ u }; type u int", broken},
		{"type T struct{ A int }", "type T struct{ A, B int }", grown},
		{"type T int", "type T int; func (*T) M() {}", grown},
		{"func F(a int) (b int) { return }", "func F(x int) int { return 0 }", unchanged},
		{"type T struct{ a int }", "type T struct{ b int }; func (T) m() {}", unchanged},
	} {
		err := compare(featuresOf(t, c.after), featuresOf(t, c.before), nil)
		if (err == nil) != (c.want == unchanged) || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("from %q to %q: got %v, want %q", c.before, c.after, err, c.want)
		}
	}
}
