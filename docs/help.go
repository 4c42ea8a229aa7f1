// Package docs gives the reference's entries as plain text, for help in a terminal.
// The text comes from the same Markdown as the site.
package docs

import (
	"embed"
	"io/fs"
	"regexp"
	"slices"
	"strings"
)

//go:embed reference
var reference embed.FS

var (
	codeSpan = regexp.MustCompile("``(.+?)``|`([^`]+)`")
	// Code spans come first, so that stars and brackets inside them are left alone.
	markup = regexp.MustCompile(codeSpan.String() + `|\*\*(.+?)\*\*|\*(\w[^*]*)\*|\[([^\]]+)\]\([^)]+\)`)
)

// Help returns the entry for an operation of a dialect, and whether there is one.
// A name in another letter case will do when no entry has exactly that name.
func Help(dialect, name string) (string, bool) {
	all := entries(dialect)
	exact := func(candidate string) bool { return candidate == name }
	folded := func(candidate string) bool { return strings.EqualFold(candidate, name) }
	for _, matches := range []func(string) bool{exact, folded} {
		for _, entry := range all {
			if slices.ContainsFunc(names(entry), matches) {
				return plainText(entry), true
			}
		}
	}
	return "", false
}

// entries gives the Markdown under each ## heading, from the heading's text on.
func entries(dialect string) []string {
	var all []string
	files, _ := fs.ReadDir(reference, "reference/"+dialect) // An unknown dialect has no entries.
	for _, file := range files {
		if text, err := reference.ReadFile("reference/" + dialect + "/" + file.Name()); err == nil {
			all = append(all, strings.Split(strings.ReplaceAll(string(text), "\r\n", "\n"), "\n## ")[1:]...)
		}
	}
	return all
}

// names gives nothing for a heading that is more than a list of names.
func names(entry string) []string {
	heading, _, _ := strings.Cut(entry, "\n")
	if strings.Trim(codeSpan.ReplaceAllString(heading, ""), ", ") != "" {
		return nil
	}
	var all []string
	for _, span := range codeSpan.FindAllString(heading, -1) {
		all = append(all, unmark(span))
	}
	return all
}

func plainText(entry string) string {
	var out strings.Builder
	lines := strings.Split(strings.TrimSpace(entry), "\n")[1:]
	inCode, indent, afterHeading := false, "", true
	for _, line := range lines {
		heading, isHeading := strings.CutPrefix(line, "### ")
		switch {
		case strings.HasPrefix(line, "```"):
			inCode = !inCode
			continue
		case line == "" && afterHeading:
			continue
		case line == "":
		case inCode:
			line = indent + line
		case isHeading:
			line, indent = heading, "  "
		default:
			line = indent + unmark(strings.TrimPrefix(line, "> "))
		}
		afterHeading = isHeading
		out.WriteString(line + "\n")
	}
	return out.String()
}

func unmark(text string) string {
	return markup.ReplaceAllStringFunc(text, func(marked string) string {
		groups := markup.FindStringSubmatch(marked)
		if code := groups[1] + groups[2]; code != "" {
			return strings.TrimSpace(code)
		}
		return unmark(strings.Join(groups[3:], ""))
	})
}
