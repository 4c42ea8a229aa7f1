package docs

import (
	"fmt"
	"path"
	"regexp"
	"strings"
)

// A name starts with a letter, so that it cannot be taken for one of the numbers that steps once had.
var stepName = regexp.MustCompile(`^[a-z][a-z0-9-]*$`)

// lessonName leaves out the file's number, which only sets the order.
func (p *page) lessonName() string {
	_, name, _ := strings.Cut(path.Base(p.name()), "-")
	return name
}

// nameStep reads the step's address from the words "step" and "was" of its editor block.
func (lib *library) nameStep(p *page, st *step) {
	name := st.editor.take("step")
	if !stepName.MatchString(name) {
		lib.problem(p, st.editor.line, "the editor block must name its step in lower case, as in `lisp editor step=first-run`")
	}
	st.id = fmt.Sprintf("%s/%s/%s", p.dialect.name, p.lessonName(), name)
	if was := st.editor.take("was"); was != "" {
		st.formerID = p.dialect.name + "/" + was
	}
	for _, id := range []string{st.id, st.formerID} {
		if id != "" && p.dialect.stepIDs[id] {
			lib.problem(p, st.editor.line, "another step already has the address %s", id)
		}
		p.dialect.stepIDs[id] = true
	}
	nameExamples(p, st, name)
}

// nameExamples numbers the examples within their step, so that a new step changes no other step's "Try it" links.
func nameExamples(p *page, st *step, name string) {
	count := 0
	for _, b := range p.blocksIn(st.body) {
		if !b.runsAlone() {
			continue
		}
		count++
		b.id = fmt.Sprintf("%s/%s-%d", p.name(), name, count)
		if was := b.take("was"); was != "" {
			b.id = p.name() + "/" + was
		}
	}
}

// take removes a setting that is not meant for the machine, and gives its value.
func (b *block) take(key string) string {
	value := b.Settings[key]
	delete(b.Settings, key)
	return value
}

// A movedHeading is a released heading whose step now stands in another lesson.
type movedHeading struct {
	anchor string
	to     target
}

// readMovedHeadings reads front matter such as "moved: old-anchor=07-other.md#new-anchor". It needs all pages' headings.
func (lib *library) readMovedHeadings(p *page) {
	for move := range strings.FieldsSeq(p.meta["moved"]) {
		anchor, destination, _ := strings.Cut(move, "=")
		to, err := lib.resolve(p, destination)
		if err != nil || to.page == nil || to.page == p || p.headingAt(anchor) != nil {
			lib.problem(p, 1, "moved: %s must lead from an anchor that this page lacks to another page", move)
			continue
		}
		p.moved = append(p.moved, movedHeading{anchor, to})
	}
}
