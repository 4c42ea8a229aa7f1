package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// Mode says what is printed while a text runs.
type Mode int

// The modes.
const (
	Evaluate Mode = iota // only what the program prints
	Program              // what `tinylisp run` prints
	Entry                // as Evaluate, but the text is read as a REPL reads it
	Prompt               // an Entry whose values are printed as the dialect's REPL does
)

// MaxShown bounds the text of a value that a REPL shows, in bytes.
const MaxShown = 1 << 20

// Job is a text that is being run, one top-level form at a time.
type Job struct {
	Source *syntax.Source
	Mode   Mode
	// Offset is where the next form begins.
	Offset int
	// Span is the place of the form that is running. Language.Next sets it.
	Span syntax.Span
	// Value is the last form's value, or heap.Unbound.
	Value heap.Value
	// Scope, if it is of heap.KindObject, has the lexical variables that the text sees.
	Scope heap.Value
	// State and Flags are free for the dialect to use.
	State heap.Value
	Flags int
	// Loaded is true of a job that the program started, and false of one that the host did.
	Loaded bool

	firstFrame int // the index in Frames of the job's first frame
	begun      bool
	// A job may be started while another is paused. These fields save the state of the paused one.
	nextStop  int32
	trapped   *Error
	stopValue heap.Value
	// hiddenFrom is the lowest frame whose dynamic bindings are undone while this job runs.
	hiddenFrom int
}

// Outcome is how a job ended.
type Outcome struct {
	Value  heap.Value // heap.Unbound if there is none
	Exited bool
	// Resumes says that an entry has ended by Machine.Resume.
	Resumes bool
	// Status is the exit status: 1 once an error has been reported, unless the program chose its own.
	Status int
}

// Start begins a job. If another is paused, the new one runs first and sees its bindings.
func (m *Machine) Start(source *syntax.Source, mode Mode) {
	if len(m.jobs) == 0 {
		m.Outcome = Outcome{}
	}
	m.jobEnded = false
	m.pushJob(Job{Source: source, Mode: mode})
}

// StartIn begins a job that sees the variables of one of the paused job's frames, as that frame does.
func (m *Machine) StartIn(frame int, source *syntax.Source, mode Mode) {
	scope := m.Capture(frame)
	m.Start(source, mode)
	job := m.Job()
	job.Scope, job.hiddenFrom = scope, frame+1
	for i := job.firstFrame - 1; i >= job.hiddenFrom; i-- {
		for b := range m.Frames[i].Bindings {
			m.swapBinding(i, b)
		}
	}
}

// swapBinding undoes a dynamic binding for a while, or makes it again.
func (m *Machine) swapBinding(frame int, b *bytecode.Binding) {
	if b.Kind == bytecode.Dynamic {
		m.swap(b.Name, m.Register(&m.Frames[frame], b.Register))
	}
}

func (m *Machine) pushJob(job Job) {
	job.Value, job.firstFrame, job.hiddenFrom = heap.Unbound, len(m.Frames), len(m.Frames)
	job.nextStop, job.trapped, m.trapped = m.nextStop, m.trapped, nil
	m.jobs = append(m.jobs, job)
}

func (m *Machine) popJob() {
	job := m.Job()
	var bindings []*bytecode.Binding
	for i := job.hiddenFrom; i < job.firstFrame; i++ {
		bindings = bindings[:0]
		for b := range m.Frames[i].Bindings {
			bindings = append(bindings, b)
		}
		for j := len(bindings) - 1; j >= 0; j-- {
			m.swapBinding(i, bindings[j])
		}
	}
	m.nextStop, m.trapped = job.nextStop, job.trapped
	m.jobs = m.jobs[:len(m.jobs)-1]
}

// Job gives the newest job. There must be one.
func (m *Machine) Job() *Job { return &m.jobs[len(m.jobs)-1] }

// Jobs gives the jobs in progress, oldest first.
func (m *Machine) Jobs() []Job { return m.jobs }

func (m *Machine) startedJob() *Job {
	i := len(m.jobs) - 1
	for m.jobs[i].Loaded {
		i--
	}
	return &m.jobs[i]
}

// ReadForm reads a job's next form, and makes room for its cells. It may collect, so Language.Next
// must hold no values when it calls this.
func (m *Machine) ReadForm(job *Job, stop int) (syntax.Node, *syntax.Error) {
	r := syntax.Reader{Grammar: m.Dialect.Grammar, Source: job.Source, Offset: job.Offset, Stop: stop}
	node, err := r.Read()
	job.Offset = r.Offset
	if err != nil {
		job.Span = err.Span
	} else if node.Kind != syntax.End {
		job.Span, job.Value = node.Span, heap.Unbound
		if !m.Heap.HasFreeCells(node.Cells()) {
			m.Collect()
		}
	}
	return node, err
}

func (m *Machine) nextForm() {
	if job := m.Job(); !job.begun {
		job.begun = true
		m.Dialect.Grammar.Lookalikes(job.Source, func(at syntax.Span, message string) {
			m.Report(&Error{Severity: Hint, Code: "lookalike", Message: message, Span: at})
		})
		m.Advisor.Begin(job)
	}
	from := m.Job().Offset
	code := m.Language.Next(m.Job())
	m.Advisor.Reached(m.Job(), from, code == nil)
	if code == nil {
		m.endJob()
		return
	}
	m.startForm(code)
	if m.Heap.Due {
		if table, full := m.Collect(); full {
			m.pop()
			m.tableFull(table)
		}
	}
}

func (m *Machine) startForm(code *bytecode.Code) {
	base := m.stackInUse() + 1
	m.growStack(base + int(code.Registers))
	m.Stack[base-1] = heap.Empty
	m.push(Frame{Code: code, Base: int32(base), topLevel: true})
}

// tableFull fails the instruction, or the top-level form, for which a table had no room.
func (m *Machine) tableFull(table heap.Table) {
	m.signal = signal{}
	if len(m.Frames) > m.Job().firstFrame {
		m.Collect()
		m.Finish(m.FailFull(table))
		return
	}
	m.Collect()
	b := m.NewBuilder("")
	b.Span = m.Job().Span
	b.Apply(Helper("fail", func(m *Machine, _ []heap.Value) heap.Value { return m.FailFull(table) }), 0)
	b.Return()
	m.startForm(b.Finish())
}

func (m *Machine) formEnded(v heap.Value) {
	m.Job().Value = v
	m.Language.Finished(m.Job())
	m.flushReports()
}

func (m *Machine) endJob() {
	m.flushReports()
	job := *m.Job()
	if !job.Loaded {
		m.endStartedJob(job.Value)
		return
	}
	m.popJob()
	m.complete(job.Value)
}

func (m *Machine) endStartedJob(v heap.Value) {
	m.unwind(m.startedJob().firstFrame)
	for m.Job().Loaded {
		m.popJob()
	}
	m.popJob()
	m.Outcome.Value, m.jobEnded, m.request = v, true, nil
	// The next allocation would collect anyway. Until then, the tables would show more rows than they can hold.
	if len(m.jobs) == 0 && m.Heap.Overdrawn() {
		m.Collect()
	}
}

// unwind pops frames until so many are left, and the jobs that those frames had loaded.
func (m *Machine) unwind(frames int) {
	for len(m.Frames) > frames {
		for m.Job().firstFrame == len(m.Frames) {
			m.popJob()
		}
		m.pop()
		m.noteEnd(heap.Unbound)
	}
}

// StopJob ends the job that was started last and undoes its bindings. Definitions stay.
func (m *Machine) StopJob() {
	if len(m.jobs) > 0 {
		m.endStartedJob(heap.Unbound)
	}
}

// Stop ends every job.
func (m *Machine) Stop() {
	for len(m.jobs) > 0 {
		m.StopJob()
	}
}
