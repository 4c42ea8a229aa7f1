package advice

import (
	"slices"
	"strings"
	"sync"
)

// Word is how a dialect does what a concept stands for.
type Word struct {
	// How completes the phrase "use ...". It is English, except in a Word that Spelled has made.
	How string
	// Names has the operations to read about.
	Names []string
	// Templates rewrite a call, and the first that suits the number of arguments is taken. In one, $1 is the
	// first argument, @1 is that without its parentheses, $2* is the second and all after it, and $* is all.
	Templates []string
	// guessed marks a Word that the dialect did not describe. Only an operation's name matched, so its arguments may differ.
	guessed bool
}

// Called is the Word for an operation that differs only in its name.
func Called(name string) Word {
	return Word{How: name, Names: []string{name}, Templates: []string{"(" + name + " $*)"}}
}

// Spelled is the Word for a constant.
func Spelled(constant string) Word { return Word{How: constant, Templates: []string{constant}} }

// Use is the Word for something that takes other means, with the operations to read about.
func Use(how string, names ...string) Word { return Word{How: how, Names: names} }

// As adds templates to a Word.
func (w Word) As(templates ...string) Word {
	w.Templates = templates
	return w
}

// name gives the operation to put in a program, or "".
func (w Word) name() string {
	if len(w.Names) == 0 {
		return ""
	}
	return w.Names[0]
}

// conceptByWord gives the row of concepts that each word is in.
var conceptByWord = sync.OnceValue(func() map[string][]string {
	rows := map[string][]string{}
	for _, row := range concepts {
		for _, word := range row {
			rows[word] = row
		}
	}
	return rows
})

// conceptOf gives the first word of the row that has a word, or "".
func conceptOf(word string) string {
	if row := conceptByWord()[strings.ToLower(word)]; row != nil {
		return row[0]
	}
	return ""
}

// word tells how the dialect does what a word stands for. If Words has no entry for the concept, it looks for an
// operation that has one of the concept's names.
func (d *dialect) word(word string) (Word, bool) {
	row := conceptByWord()[strings.ToLower(word)]
	if row == nil {
		return Word{}, false
	}
	own, isDescribed := d.Words[row[0]]
	if slices.Contains(relatedWords, strings.ToLower(word)) {
		own.Templates = nil
		return own, isDescribed
	}
	if isDescribed {
		return own, true
	}
	for _, name := range row {
		if d.provides(name) && !slices.Contains(relatedWords, name) {
			found := Called(name)
			found.guessed = true
			return found, true
		}
	}
	return Word{}, false
}

// fillWord gives the dialect's way to apply a concept to arguments, or "" if it has none.
// Unlike writeCall, it uses the concept's Word even if the dialect has an operation of the very name given.
func (d *dialect) fillWord(concept string, args ...string) string {
	word, _ := d.word(concept)
	for _, template := range word.Templates {
		if text, ok := fill(template, args); ok {
			return text
		}
	}
	return ""
}

// writeCall writes the call that a word of any language stands for. It gives "" if the dialect has none, or an argument is missing.
func (r *review) writeCall(word string, args ...string) string {
	if slices.Contains(args, "") {
		return ""
	}
	if _, described := r.Words[conceptOf(word)]; r.provides(word) && !described {
		return list(append([]string{word}, args...)...)
	}
	return r.fillWord(word, args...)
}

// fill puts arguments into a template. It fails unless the template uses just that many.
func fill(template string, args []string) (string, bool) {
	var text strings.Builder
	used := 0
	for i := 0; i < len(template); i++ {
		mark, rest := template[i], template[i+1:]
		numbered := rest != "" && rest[0] >= '1' && rest[0] <= '9'
		switch {
		case mark == '$' && strings.HasPrefix(rest, "*"):
			text.WriteString(strings.Join(args, " "))
			used, i = len(args), i+1
		case mark != '$' && mark != '@' || !numbered:
			text.WriteByte(mark)
		case int(rest[0]-'0') > len(args):
			return "", false
		case strings.HasPrefix(rest[1:], "*"):
			text.WriteString(strings.Join(args[rest[0]-'1':], " "))
			used, i = len(args), i+2
		default:
			arg := args[rest[0]-'1']
			if mark == '@' {
				arg = strings.TrimSuffix(strings.TrimPrefix(arg, "("), ")")
			}
			text.WriteString(arg)
			used, i = max(used, int(rest[0]-'0')), i+1
		}
		// An empty part must not leave the space that stood before it.
		if written := text.String(); mark != ' ' && strings.HasSuffix(written, " ") {
			text.Reset()
			text.WriteString(written[:len(written)-1])
		}
	}
	return text.String(), used == len(args)
}

// insteadOf says what to use for a word of another language, as in "Lisp has no elif: use cond".
// It gives "" for any other word.
func (d *dialect) insteadOf(word string) string {
	title := d.machine.Dialect.Title
	switch own, ok := d.word(word); {
	case ok && strings.EqualFold(own.How, word):
		return "" // Only the letter case is wrong, and "did you mean" says that better.
	case ok:
		return title + " has no " + word + ": use " + own.How
	case conceptOf(word) != "":
		return title + " has no " + word + " built in"
	case !d.Fractions && isFraction(word):
		return title + " has only integers: scale the number, as in 150 for 1.50"
	case len(word) > 1 && word[0] == ':':
		return title + " has no keywords: use a quoted symbol"
	}
	return ""
}

// isFraction reports whether a word is written like 1.5, .5 or 1/2.
func isFraction(word string) bool {
	word = strings.TrimPrefix(word, "-")
	at := strings.IndexAny(word, "./")
	return at >= 0 && isDigits(word[at+1:]) && (isDigits(word[:at]) || word[:at+1] == ".")
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// Entry is one concept as a dialect has it, for searching the reference.
type Entry struct {
	// Words has what people call it, and Names the dialect's operations for it.
	Words, Names []string
	// Use completes the phrase "use ...".
	Use string
}

// Vocabulary lists the concepts for which the dialect has an answer.
func (a *Advisor) Vocabulary() []Entry {
	var entries []Entry
	for _, row := range concepts {
		if word, ok := a.word(row[0]); ok {
			entries = append(entries, Entry{Words: slices.Clone(row), Names: slices.Clone(word.Names), Use: word.How})
		}
	}
	return entries
}
