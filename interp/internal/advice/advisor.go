package advice

import (
	"slices"
	"sort"
	"strconv"
	"strings"
	"sync"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Advisor gives advice on what one machine runs. It implements vm.Advisor.
type Advisor struct {
	*dialect
	// lastUsed is the finding that last explained an error, and lastText the text that was running.
	// One slip often causes several errors in succession, of which only the first gets the advice.
	// The others are follow-on errors: they have the slip's place as their AdviceSpan, but no Advice.
	lastUsed *Finding
	lastText *syntax.Source
}

// For gives vm.Dialect.NewAdvisor for a language. The description is made once, when it is first needed.
func For(describe func() *Language) func(*vm.Machine) vm.Advisor {
	language := sync.OnceValue(describe)
	return func(m *vm.Machine) vm.Advisor { return &Advisor{dialect: newDialect(m, language())} }
}

// Review is what can be said of a text without running it.
type Review struct {
	Findings []*Finding
	// Functions has those that the text defines once.
	Functions []Definition

	fault any
}

// Fault gives the value of the panic that cut the review short, or nil. Tests treat one as a failure.
func (r Review) Fault() any { return r.fault }

// Definition is a function's definition.
type Definition struct {
	// Name is spelt as a Language spells names.
	Name       string
	Parameters []string
}

// Review looks at a text. Unless that is the whole program, other texts may define the names that it lacks.
func (a *Advisor) Review(source *syntax.Source, isWhole bool) (result Review) {
	r := a.review(source, !isWhole)
	result.fault = r.fault
	result.Findings = slices.DeleteFunc(r.findings, func(found *Finding) bool { return found.timing == onlyWithError })
	for _, v := range r.globalOrder {
		if v.function != nil && !v.function.variadic {
			result.Functions = append(result.Functions, Definition{v.name, r.texts(v.function.parameters)})
		}
	}
	return result
}

func findingsOf(source *syntax.Source) []*Finding {
	if source == nil {
		return nil
	}
	findings, _ := source.Advice.([]*Finding)
	return findings
}

// Begin implements vm.Advisor.
func (a *Advisor) Begin(job *vm.Job) {
	if !job.Source.Hidden {
		job.Source.Advice = a.review(job.Source, job.Mode != vm.Program || job.Loaded).findings
	}
}

// maxHints is the most findings that a run reports unasked for one text. More would bury the program's output.
const maxHints = 20

// Reached implements vm.Advisor.
func (a *Advisor) Reached(job *vm.Job, from int, isEnd bool) {
	findings := findingsOf(job.Source)
	findings = findings[:min(len(findings), maxHints)]
	first := sort.Search(len(findings), func(i int) bool { return isEnd || int(findings[i].Span.Start) >= from })
	for _, found := range findings[first:] {
		isAboutToRun := found.timing == beforeRunning && int(found.Span.Start) < job.Offset
		isLastChance := isEnd && found.timing != onlyWithError
		if (isAboutToRun || isLastChance) && a.machine.FirstRemark(found.Span, adviceKey) {
			a.machine.Report(&vm.Error{Severity: vm.Hint, Code: found.Code, Message: found.Message, Advice: found.Help, Span: found.Span, Advised: true})
		}
	}
}

// adviceKey is the kind under which Machine.FirstRemark records advice, so that no place gets advice twice.
const adviceKey = "advice"

// HasPendingFinding reports whether exactly this place has a finding that is held back until the machine complains of it.
func HasPendingFinding(at syntax.Span) bool {
	found := covering(at)
	return found != nil && found.timing != beforeRunning && found.covers == at
}

// covering gives the finding to blame for an error at a place, or nil. Of several, it takes the one that covers least.
func covering(at syntax.Span) (closest *Finding) {
	for _, found := range findingsOf(at.Source) {
		covers := found.covers
		coversPlace := covers.Start <= at.Start && at.End <= covers.End
		isSmallest := closest == nil || covers.End-covers.Start < closest.covers.End-closest.covers.Start
		if coversPlace && isSmallest {
			closest = found
		}
	}
	return closest
}

// Explain implements vm.Advisor.
func (a *Advisor) Explain(err *vm.Error) *vm.Error {
	if err.Advised {
		return err
	}
	explained := *err
	found := covering(err.Span)
	if err.Cause != nil {
		explained.Cause = a.Explain(err.Cause)
	}
	if err.Unknown != "" {
		explained.Message += a.suggestion(err, found)
		// People bring words such as "first" to any dialect. Only a defining word is a sign that the text is in another.
		concept := conceptOf(err.Unknown)
		if concept != "" && !strings.HasPrefix(concept, "def") {
			explained.Unknown = ""
		}
	}
	if err.Cause != nil || err.Advice != "" {
		return &explained
	}
	isError := err.Severity == vm.Failure || err.ShowsCode
	switch {
	case found != nil && err.Code == UnknownFunction:
		return a.explainRemark(&explained, found)
	case found != nil && found.timing != beforeRunning && isError:
		a.blame(&explained, found, found.Message == err.Message)
	case found == nil && isError:
		explained.Advice = a.paraphrase(err)
		if pointer := hintInside(err.Span); pointer != "" {
			// The list is only what the slip has left, so it is no use to say how lists are compared.
			explained.Advice = strings.TrimSpace(strings.TrimSuffix(explained.Advice, " "+compareOneByOne) + " " + pointer)
		}
	}
	return &explained
}

// blame adds a finding to the error that its slip has caused. If the two have the same message, it adds only the help.
func (a *Advisor) blame(err *vm.Error, found *Finding, hasSameMessage bool) {
	a.machine.FirstRemark(found.Span, adviceKey) // This keeps the finding from coming again as a hint at the end.
	switch {
	case found == a.lastUsed && a.runningText() == a.lastText:
		err.AdviceSpan = found.Span
	case !hasSameMessage:
		err.Advice, err.AdviceSpan = found.sentences(), found.Span
	case found.Help != "":
		err.Advice, err.AdviceSpan = found.Help, found.Span
	}
	a.lastUsed, a.lastText = found, a.runningText()
}

// hintInside points from a form that failed to a slip in it that has already had its hint.
func hintInside(failed syntax.Span) string {
	for _, found := range findingsOf(failed.Source) {
		if found.timing == beforeRunning && failed.Start <= found.Span.Start && found.Span.End <= failed.End {
			line, _ := found.Span.Position()
			return "The hint for line " + strconv.Itoa(line) + " probably says why."
		}
	}
	return ""
}

func (a *Advisor) runningText() *syntax.Source {
	if jobs := a.machine.Jobs(); len(jobs) > 0 {
		return jobs[len(jobs)-1].Source
	}
	return nil
}

// explainRemark joins a finding to the machine's own remark on a list that starts with an unknown name.
func (a *Advisor) explainRemark(remark *vm.Error, found *Finding) *vm.Error {
	isNew := a.machine.FirstRemark(found.Span, adviceKey)
	a.lastUsed, a.lastText = found, a.runningText()
	switch {
	case remark.Severity == vm.Hint && !isNew:
		return nil
	case remark.Severity == vm.Hint:
		remark.Code, remark.Message, remark.Advice = found.Code, found.Message, found.Help
	case isNew && found.Code == UnknownFunction:
		remark.Advice = found.Help
	case isNew:
		remark.Advice = found.sentences()
	default:
		remark.AdviceSpan = found.Span
	}
	return remark
}

// suggestion gives the end of a message about an unknown name: what to use instead, or the nearest known name.
func (a *Advisor) suggestion(err *vm.Error, found *Finding) string {
	if found != nil && found.Code != UnknownFunction && found.Code != unknownName {
		return "" // The name is only a symptom.
	}
	if found != nil && err.Severity == vm.Failure && conceptOf(err.Unknown) != "" {
		return "" // The advice says what to use.
	}
	if instead := a.insteadOf(err.Unknown); instead != "" {
		return "; " + instead
	}
	h := a.machine.Heap
	meant := nearest(err.Unknown, func(yield func(string) bool) {
		for name := range err.Variables {
			if h.IsInterned(name) && !yield(h.Name(name)) {
				return
			}
		}
		for name := range a.definedNames {
			h.Work += len(name)
			if !yield(name) {
				return
			}
		}
	})
	if meant == "" {
		return ""
	}
	return "; did you mean " + meant + "?"
}

// sentences gives a finding as whole sentences, for an error to lead with.
func (f *Finding) sentences() string {
	text := f.Message
	if !f.startsWithCode {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	isQuestion := strings.HasSuffix(text, "?") && !strings.HasSuffix(text, " ?")
	if !isQuestion {
		text += "."
	}
	return strings.TrimSpace(text + " " + f.Help)
}
