// Package advice works out what to tell a user about a mistake. It names no dialect: each dialect describes
// its own forms and words in a Language.
//
// A slip is a mistake that can be seen in the text. A review reads one text, runs nothing, and gives a Finding
// for each slip. An Advisor reviews each text that a machine starts, reports the findings as hints, and adds
// a plain sentence to the machine's errors.
//
// A review of (defun down (n) (down (n - 1))) has four stages:
//
//  1. parse makes a tree of forms.
//  2. assignRoles gives each form its role. DOWN is a function's name, (n) lists parameters, and (n - 1) is
//     evaluated. Each symbol is tied to its variable. Quoted forms and a macro's arguments are data, and get no advice.
//  3. inferKinds follows values through variables and calls. It learns that nothing puts a function in N.
//  4. The rules, in the files named slips_*.go, look at each evaluated form. One of them sees an operator in
//     second place after a value, and writes the correction (- n 1).
//
// A rule stays silent when it is unsure, because advice on sound code teaches people to ignore advice.
package advice
