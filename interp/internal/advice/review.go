package advice

import (
	"cmp"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// Finding is the advice for one slip.
type Finding struct {
	// Code names the kind of slip.
	Code string
	Span syntax.Span
	// Message says what happens. Help, if there is any, is a sentence that says what to write instead.
	Message, Help string
	// Fix is the correction, if that is certain.
	Fix *Fix

	timing timing
	// startsWithCode says that the first word of Message is the user's, and must not be given a capital.
	startsWithCode bool
	// covers is the stretch of text that the slip spoils. An error in it is blamed on the slip, and it gets no other finding.
	covers syntax.Span
	// lostNames has the names that the text would define but for this slip.
	lostNames []string
}

// Fix replaces a stretch of the text.
type Fix struct {
	Span syntax.Span
	Text string
}

// timing is when a run reports a finding.
type timing uint8

const (
	// beforeRunning is for a slip that would otherwise pass in silence.
	beforeRunning timing = iota
	// withError is for a slip that the machine will complain of. If the machine does not, it comes at the end.
	withError
	// onlyWithError is for what is a slip only if the machine complains.
	onlyWithError
)

// These bounds keep any text from making a review slow. A text of more than maxReviewed bytes is not reviewed.
// A review stops once it has maxFindings findings, or once its effort passes maxEffort.
const (
	maxReviewed = 320 << 10
	maxFindings = 200
	maxEffort   = 1_000_000
)

// review is the work on one text.
type review struct {
	*dialect
	source *syntax.Source
	// partial says that other texts may define names for this one, or call its functions.
	partial bool
	// evaluatesData says that the text calls eval, so a list of names may be meant as code for later.
	evaluatesData bool

	root *form
	// lists has every list, and evaluated every form that is evaluated. In both, a form comes before its parts.
	lists, evaluated []*form
	strayCloses      []*form
	globals          map[string]*variable
	globalOrder      []*variable
	functions        map[*form]*function
	shapes           map[string]*Shape

	// effort counts the forms and names that the rules have searched.
	effort   int
	findings []*Finding
	// fault is the value of a rule's panic.
	fault any
}

func (d *dialect) newReview(source *syntax.Source, partial bool) *review {
	return &review{
		dialect: d, source: source, partial: partial,
		globals: map[string]*variable{}, functions: map[*form]*function{}, shapes: map[string]*Shape{},
	}
}

// review finds the slips in a text, in the order of their places.
func (d *dialect) review(source *syntax.Source, partial bool) (r *review) {
	r = d.newReview(source, partial)
	if len(source.Text) > maxReviewed || d.hasLookalikes(source) {
		return r
	}
	// A bug in a rule must not keep the program from running, so the text then gets no advice.
	defer func() {
		r.fault = recover()
		if r.fault != nil {
			r.findings = nil
		}
	}()
	r.parse()
	r.assignRoles()
	r.inferKinds()
	r.checkForms()
	r.noteLostNames()
	slices.SortStableFunc(r.findings, func(a, b *Finding) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return r
}

// hasLookalikes reports whether a text has such things as curly quotes. The reader points those out, and until
// they are mended the text does not have the shape that it seems to.
func (d *dialect) hasLookalikes(source *syntax.Source) (found bool) {
	d.machine.Dialect.Grammar.Lookalikes(source, func(syntax.Span, string) { found = true })
	return found
}

func (r *review) checkForms() {
	r.checkBalance()
	r.checkNotation()
	r.checkBody(r.root.items)
	for _, f := range r.evaluated {
		if len(r.findings) >= maxFindings || r.effort > maxEffort {
			return
		}
		if r.isAdvised(f) {
			continue
		}
		switch f.callee {
		case noCallee:
			r.checkAtom(f)
		case specialForm:
			r.checkSpecialForm(f)
		case builtInCallee, userFunction:
			r.checkCall(f)
		case opaqueCallee:
		default:
			r.checkNonCall(f)
		}
		if f.role == Test && !r.isAdvised(f) {
			r.checkTest(f)
		}
		if f.unused && !r.isAdvised(f) {
			r.checkUnused(f)
		}
	}
}

// isAdvised reports whether a form lies in a slip that has been found. One slip often makes the code in it look
// like many.
func (r *review) isAdvised(f *form) bool {
	return slices.ContainsFunc(r.findings, func(found *Finding) bool {
		return int(found.covers.Start) <= f.start && f.end <= int(found.covers.End)
	})
}
