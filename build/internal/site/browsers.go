package site

import (
	"fmt"
	"os"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

// oldestBrowsers are the first versions with raw DEFLATE, which share links need, and with color-mix() and :has().
// esbuild rewrites the syntax that they lack, such as nested CSS. docs/hosting.md lists them for users.
var oldestBrowsers = []api.Engine{
	{Name: api.EngineChrome, Version: "111"},
	{Name: api.EngineEdge, Version: "111"},
	{Name: api.EngineFirefox, Version: "121"},
	{Name: api.EngineSafari, Version: "16.4"},
	{Name: api.EngineIOS, Version: "16.4"},
}

// lightDarkPlugin rewrites the one newer feature of our style sheets that esbuild leaves alone.
var lightDarkPlugin = api.Plugin{Name: "light-dark", Setup: func(build api.PluginBuild) {
	build.OnLoad(api.OnLoadOptions{Filter: `\.css$`}, func(args api.OnLoadArgs) (api.OnLoadResult, error) {
		source, err := os.ReadFile(args.Path)
		if err != nil {
			return api.OnLoadResult{}, err
		}
		css, err := lowerLightDark(string(source))
		return api.OnLoadResult{Contents: &css, Loader: api.LoaderCSS}, err
	})
}}

// lowerLightDark turns light-dark(A, B), which Safari has only since 17.5, into var(--if-light, A) var(--if-dark, B).
// tokens.css leaves the variable of the theme in use unset, so that its fallback counts, and makes the other empty.
func lowerLightDark(css string) (string, error) {
	var lowered strings.Builder
	for {
		before, arguments, found := strings.Cut(css, "light-dark(")
		lowered.WriteString(before)
		if !found {
			return lowered.String(), nil
		}
		light, rest, hasLight := cutArgument(arguments, ',')
		dark, rest, hasDark := cutArgument(rest, ')')
		if !hasLight || !hasDark {
			return "", fmt.Errorf("light-dark needs two colours, at %.40q", arguments)
		}
		fmt.Fprintf(&lowered, "var(--if-light, %s) var(--if-dark, %s)", light, dark)
		css = rest
	}
}

// cutArgument splits a text at the first end character that is outside all parentheses.
func cutArgument(text string, end rune) (argument, rest string, found bool) {
	depth := 0
	for i, c := range text {
		switch {
		case c == end && depth == 0:
			return strings.TrimSpace(text[:i]), text[i+1:], true
		case c == '(':
			depth++
		case c == ')' && depth == 0:
			return "", "", false
		case c == ')':
			depth--
		}
	}
	return "", "", false
}
