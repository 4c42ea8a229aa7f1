package main

import (
	"os"
	"strings"
	"testing"
)

func TestSourceIsDecodedButDataIsNot(t *testing.T) {
	t.Chdir(t.TempDir())
	const piped = "* é€\né€\n* \n"
	for name, saved := range map[string]string{
		"UTF-8 with a mark":         "\ufeff(out 'é€)",
		"Windows-1252":              "(out '\xe9\x80)",
		"UTF-16, little end, mark":  "\xff\xfe(\x00o\x00u\x00t\x00 \x00'\x00\xe9\x00\xac\x20)\x00",
		"UTF-16, big end, unmarked": "\x00(\x00o\x00u\x00t\x00 \x00'\x00\xe9\x20\xac\x00)",
	} {
		if err := os.WriteFile("saved.tunix", []byte(saved), 0o644); err != nil {
			t.Fatal(err)
		}
		t.Run(name, func(t *testing.T) {
			session{args: "run saved.tunix", output: "é€"}.check(t)
			session{args: "run -dialect tunix -", input: saved, output: "é€"}.check(t)
			session{args: "-dialect tunix", input: saved, output: piped}.check(t)
			session{args: "run -dialect tunix -", input: `(load "saved.tunix")`, output: "é€"}.check(t)
			session{args: "run -dialect tunix -", input: `(setin (open "saved.tunix" 'r)) (out (in))`, output: saved[:1]}.check(t)
		})
	}
}

func TestPipedLinesMayEndInAnyWay(t *testing.T) {
	for _, end := range []string{"\n", "\r\n", "\r"} {
		input := strings.Join([]string{"; a comment", "(length (read-line))", "", "(length (read-line))", "abc", ""}, end)
		session{input: input, output: "LISP> LISP> 0\nLISP> 3\nLISP> \n"}.check(t)
	}
}

func TestAnEndlessPipedLineIsRefused(t *testing.T) {
	session{input: strings.Repeat("x", maxRead+1), output: "LISP> \n", stderr: "limit of 64 MiB", status: 1}.check(t)
}
