package advice

import "github.com/tinylisp-playground/tinylisp/interp/internal/syntax"

// Language is a dialect's description of itself. Names are in lower case if the dialect ignores case.
type Language struct {
	// Shapes has the forms that do not simply evaluate their arguments. A key of two words, such as
	// "define macro", is a form with a fixed first argument.
	Shapes map[string]Shape
	// Operations describes the values of the common operations. Nothing is assumed about the others.
	Operations []Operations
	// Constants has the literals that are written like symbols.
	Constants map[string]Kind
	// Words says how the dialect does what people call by other names. Its keys are the first words of concepts.
	Words map[string]Word
	// Traps lists the calls that do not mean what they seem to.
	Traps []Trap

	// NonCall says what becomes of a list that does not start with a function.
	NonCall NonCall
	// ReservesNames says that a program may not define or bind a built-in name. vm.Language.IsReserved knows those.
	ReservesNames bool
	// DynamicScope lets a function see its caller's variables, and leaves the dialect without closures.
	DynamicScope bool
	// AssignsLocally says that an assignment in a function makes a variable of that call, and never changes an outer one.
	AssignsLocally bool
	// ReturnEndsLoop says that a return inside a loop ends that loop, and not the function.
	ReturnEndsLoop bool
	// LoopSignals names values such as break and next. They act on a loop, so they never count as unused.
	LoopSignals []string
	// CallsMayQuote says that a user's function may take its arguments unevaluated.
	CallsMayQuote bool
	// QuotesFunctions says that a function is a quoted list of its parameters and its body.
	QuotesFunctions bool
	// LibraryHasFunctions says that the names of the library, unless they have a Shape, are functions and not macros.
	LibraryHasFunctions bool
	// IgnoresSurplus says that an operation ignores extra arguments, instead of failing.
	IgnoresSurplus bool
	// PrintsMany says that print takes any number of arguments.
	PrintsMany bool
	// RefusesToCompareLists says that the test for equality fails on a list.
	RefusesToCompareLists bool
	// Equality names the operation that compares any two values, and lists by their elements. A dialect may have none.
	Equality string
	// NeedsParameterList says that a single name cannot stand for all of a function's parameters.
	NeedsParameterList bool
	// ZeroIsTrue says that every number counts as true in a test.
	ZeroIsTrue bool
	// ListsAreTrue says that even the empty list counts as true.
	ListsAreTrue bool
	// LacksNewlineEscape says that \n in a string does not end a line.
	LacksNewlineEscape bool
	// CharacterMark is what stands before a letter to make it a character, if the dialect has characters.
	CharacterMark string
	// Fractions says that numbers need not be whole.
	Fractions bool
	// Unbounded says that integers have no fixed width.
	Unbounded bool

	// BadToken is the kind of a token that reads as an error, and TokenProblem says what is wrong with one.
	BadToken     syntax.Kind
	TokenProblem func(written string) string
	// ClosesAtLineEnd, if set, tells whether the end of each line of a text closes its open lists.
	ClosesAtLineEnd func(text string) bool
}

// NonCall is what becomes of a list that does not start with a function.
type NonCall int

// Evaluating such a list is an error, gives the list itself, or gives the empty list.
const (
	Fails NonCall = iota
	IsData
	GivesNothing
)

// Role is what a form means in its place.
type Role uint8

// The roles. Those from Value to Result are evaluated.
const (
	Data   Role = iota // not evaluated
	Value              // evaluated; after a Target or a Local, it is that variable's value
	Test               // evaluated for its truth
	Branch             // evaluated, perhaps, to give the whole form's value
	Step               // one form of a body
	Result             // evaluated when a loop has ended

	Target       // the name of a variable that is assigned
	Local        // the name of a variable that is bound for the body
	FunctionName // the name of the function that is being defined
	Parameters   // (NAME ...)
	Signature    // (FUNCTION-NAME NAME ...)
	Bindings     // ((NAME VALUE) ...)
	Counter      // (NAME COUNT [RESULT])
	Elements     // (NAME LIST [RESULT])
	Clause       // (TEST STEP ...)
	Assignment   // (NAME VALUE)
)

func (r Role) evaluated() bool { return r >= Value && r <= Result }

// Shape describes a special form.
type Shape struct {
	// Parts has the role of each argument. The last Optional ones may be left out. A last Step, Clause or
	// Assignment stands for any number of them, and with Repeats so does any last role.
	Parts    []Role
	Optional int
	Repeats  bool
	// Alternates makes the arguments tests and branches in turn, with perhaps a last branch for other cases.
	Alternates bool
	// OneStep says that the body must be a single form.
	OneStep bool
	// Usage shows the right shape to someone who got it wrong.
	Usage string

	// Loop repeats its body. Only with GivesBody does the body's value count.
	Loop, GivesBody bool
	// EndsWhenTrue says that a loop goes on while its test is false.
	EndsWhenTrue bool
	// Conditional may skip its body.
	Conditional bool
	// Macro defines a macro.
	Macro bool
	// Sequential lets each of its Bindings see the earlier ones.
	Sequential bool
	// FlatBindings allows its Bindings to be written without inner parentheses.
	FlatBindings bool
	// Exits leaves a function or a loop.
	Exits bool
	// Loads may define names that the text does not show.
	Loads bool
}

func (s *Shape) last() Role { return s.Parts[len(s.Parts)-1] }

func (s *Shape) repeats() bool {
	return s.Repeats || s.Alternates || s.last() == Step || s.last() == Clause || s.last() == Assignment
}

// role gives the role of argument i of n.
func (s *Shape) role(i, n int) Role {
	switch {
	case s.Alternates && i%2 == 0 && (i < n-1 || n == 1):
		return Test
	case s.Alternates:
		return Branch
	case i < len(s.Parts):
		return s.Parts[i]
	case s.repeats():
		return s.last()
	}
	return Data
}

// Kind is a set of sorts of value. It describes what a form may give, or how its value is used.
type Kind uint16

// The kinds.
const (
	Number Kind = 1 << iota
	Text
	// Truth is the answer of a test. As a use, it means that the value is tested.
	Truth
	// False is a false constant that differs from the empty list.
	False
	// List, as a use, means that the value is taken apart or run.
	List
	// StrictList is only a use: the value must be a list, and False will not do.
	StrictList
	// Examined is only a use: the program asks what sort of value it is.
	Examined
	// ErrorValue is the kind of an error constant. As a use, it means that the program asks whether the value is an error.
	ErrorValue
	Function
	// Other is anything else, and whatever is not known.
	Other
)

// scalar has the kinds that can be neither called nor taken apart.
const scalar = Number | Text | Truth | False

func (k Kind) has(kinds Kind) bool  { return k&kinds != 0 }
func (k Kind) only(kinds Kind) bool { return k != 0 && k&^kinds == 0 }

// Operations describes operations that treat values alike.
type Operations struct {
	Names []string
	Gives Kind
	// Wants has the use of each argument. The last stands for all further ones.
	Wants []Kind
	// Pure ones only work out a value, and Prints ones write their arguments.
	Pure, Prints bool
	// GivesArgument says that one which prints also gives what it has printed.
	GivesArgument bool
	// Compares says that they compare their arguments, and Chains that (op a b c) would be (op (op a b) c).
	Compares, Chains bool
	// Runs says that they may run any of the user's code, and Loads that this may be code which the text does not show.
	Runs, Loads bool
	// Bitwise ones work on the bits of integers, though they look like logic.
	Bitwise bool
}

// Trap is a call that does not mean what it seems to.
type Trap struct {
	// Call has the words of the call. "_" is any form, and a last "..." any further forms.
	Call []string
	// Problem says what happens. Write, if there is a sure correction, is a template for it: see Word.
	Problem, Write string
	// Fails says that the call is an error.
	Fails bool
}
