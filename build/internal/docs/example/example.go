// Package example reads the Lisp blocks of the documentation: code, with comments that say what it gives.
// It runs nothing and knows no dialect. docs/contributing.md describes the convention.
//
// Such a comment is a promise. For example, "(* 6 7) ; => 42" is one Step, whose Code is "(* 6 7)" and whose
// promised Value is "42".
package example

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A Step is a stretch of code and what is promised of it. A nil promise is one that was not made.
type Step struct {
	Code    string  `json:"code"`
	Value   *string `json:"value,omitempty"`
	Output  *string `json:"output,omitempty"`
	Error   *string `json:"error,omitempty"`
	Warning *string `json:"-"`
	Input   string  `json:"input,omitempty"`
	// Line counts from 0 within the block, and is that of the first promise.
	Line int `json:"-"`
}

// A Block is one fenced block of Lisp.
type Block struct {
	Text string
	// Settings are the key=value words after the fence: "dialect", "tab", and the keys of a share link.
	Settings map[string]string
	flags    []string
}

// The words that may follow the fence.
const (
	Continue = "continue" // runs in the machine of the block before it
	Program  = "program"  // runs as `tinylisp run` does, where some dialects print values
	Forever  = "forever"  // does not end by itself
	Editor   = "editor"   // what a step of a lesson loads
	Check    = "check"    // the cases of an exercise
	Answer   = "answer"   // works out the right choice of a prediction, after the editor block
	Solution = "solution"
	Wrong    = "wrong" // a likely wrong answer to an exercise
)

var (
	knownFlags = []string{Continue, Program, Forever, Editor, Check, Answer, Solution, Wrong}
	promise    = regexp.MustCompile(`(?:^|\s); (=>|prints:|error:|warning:|input:)(?: (.*))?$`)
)

// New makes a block from the words after "lisp" on its fence, and its text.
func New(words []string, text string) (*Block, error) {
	block := &Block{Text: strings.TrimRight(text, "\n"), Settings: map[string]string{}}
	for _, word := range words {
		if key, value, ok := strings.Cut(word, "="); ok {
			block.Settings[key] = value
		} else if slices.Contains(knownFlags, word) {
			block.flags = append(block.flags, word)
		} else {
			return nil, fmt.Errorf("unknown word %q after the fence; want key=value or one of %s", word, strings.Join(knownFlags, ", "))
		}
	}
	return block, nil
}

// Is reports whether the fence carries the flag.
func (b *Block) Is(flag string) bool { return slices.Contains(b.flags, flag) }

// Cut splits a line into its code and its promise. The kind is empty if it makes none.
func Cut(line string) (code, kind, text string) {
	match := promise.FindStringSubmatch(line)
	if match == nil {
		return line, "", ""
	}
	return line[:len(line)-len(match[0])], match[1], match[2]
}

// Code is the block without its promises, since not every dialect would read them as comments.
func (b *Block) Code() string {
	var lines []string
	for line := range strings.SplitSeq(b.Text, "\n") {
		code, kind, _ := Cut(line)
		code = strings.TrimRight(code, " ")
		if kind == "" || code != "" {
			lines = append(lines, code)
		}
	}
	return strings.TrimRight(strings.Join(lines, "\n"), "\n") + "\n"
}

// WithoutPromises gives a copy of the block that has only its code.
func (b *Block) WithoutPromises() *Block {
	return &Block{Text: strings.TrimRight(b.Code(), "\n"), Settings: b.Settings, flags: b.flags}
}

// Steps cuts the block after each run of promises.
func (b *Block) Steps() []Step { return steps(b.Text) }

// Cases gives the steps of each paragraph of a check. The first step of each has no code: it stands
// for the reader's program.
func (b *Block) Cases() [][]Step {
	var cases [][]Step
	for paragraph := range strings.SplitSeq(b.Text, "\n\n") {
		found := steps(paragraph)
		if len(found) == 0 {
			continue
		}
		if found[0].Code != "" {
			found = slices.Insert(found, 0, Step{})
		}
		cases = append(cases, found)
	}
	return cases
}

func steps(text string) []Step {
	var all []Step
	closed := true
	for number, line := range strings.Split(text, "\n") {
		code, kind, promised := Cut(line)
		hasCode := strings.TrimSpace(code) != ""
		if closed && hasCode || len(all) == 0 && kind != "" {
			all = append(all, Step{Line: number})
			closed = false
		}
		if len(all) == 0 {
			continue
		}
		step := &all[len(all)-1]
		if !closed {
			step.Code += strings.TrimRight(code, " ") + "\n"
			step.Line = number
		}
		if kind != "" {
			step.promise(kind, promised)
			closed = true
		}
	}
	for i := range all {
		all[i].Code = strings.TrimSpace(all[i].Code)
	}
	return all
}

func (s *Step) promise(kind, text string) {
	if kind == "input:" {
		s.Input += text + "\n"
		return
	}
	field := map[string]**string{"=>": &s.Value, "prints:": &s.Output, "error:": &s.Error, "warning:": &s.Warning}[kind]
	if *field != nil {
		text = **field + "\n" + text
	}
	*field = &text
}
