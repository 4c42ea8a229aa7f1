// Package advice works out what to tell a user about a mistake. It names no dialect: each dialect describes
// its own forms and words in a Language.
//
// A slip is a mistake that can be seen in the text. A review reads one text, runs nothing, and gives a Finding
// for each slip. An Advisor reviews each text that a machine starts, reports the findings as hints, and adds
// a plain sentence to the machine's errors. A remark is a hint or a warning that the machine itself reports.
//
// A concept is something that many languages have under different words, such as "first element". The rules write
// corrections in terms of concepts, and each dialect says in a Word how it spells them. A Shape gives the roles of a
// special form's arguments. A step is one form of a body, and has nothing to do with the debugger's steps.
//
// A review of (defun down (n) (down (n - 1))) has five stages:
//
//  1. parse makes a tree of forms.
//  2. assignRoles gives each form its role. DOWN is a function's name, (n) lists parameters, and (n - 1) is
//     evaluated. Each symbol is tied to its variable. Quoted forms and a macro's arguments are data, in which
//     only punctuation is checked.
//  3. inferKinds follows values through variables and calls. It learns that nothing puts a function in N.
//  4. The rules, in the files named slips_*.go, look at each evaluated form. One of them sees an operator in
//     second place after a value, and writes the correction (- n 1).
//  5. noteLostNames finds the names that a slip keeps from being defined, so that their errors point back at it.
//
// # Writing a rule
//
// A rule is a method named check..., which checkForms reaches for the sort of form that it concerns. If it has a
// result, true means that the form has been dealt with and later rules should leave it alone. It calls report, and
// adds a correction with the methods in slip.go. Throughout, the code of a correction is "" if it cannot be written.
//
// To write a call, a rule uses writeCall, which prefers an operation of the very name that it is given. It uses
// fillWord for what is no plain call, such as a constant or a definition, and to translate another language's word.
//
// A rule stays silent when it is unsure, because advice on sound code teaches people to ignore advice.
package advice
