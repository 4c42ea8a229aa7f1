package tiny

import (
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// replacements has a line for each thing of Common Lisp's that is missing: its names, a tab, and what to use.
// One text takes far less of the download than a map would.
const replacements = `
 LOOP DO DO* WHILE 	dotimes, dolist or dowhile
 MAPCAR MAPC MAPCAN REDUCE REMOVE REMOVE-IF REMOVE-IF-NOT MEMBER FIND ASSOC REVERSE NREVERSE 	a dolist loop
 FORMAT PRINC PRIN1 WRITE WRITE-LINE WRITE-STRING 	print and terpri, as in (print "n is " n)
 DEFVAR DEFPARAMETER DEFCONSTANT 	setq
 SETF 	setq, rplaca or rplacd
 INCF DECF 1+ 1- 	+ or -, as in (setq n (+ n 1))
 PUSH POP 	setq with cons or cdr
 EQ EQL EQUAL EQUALP CHAR= STRING= STRING-EQUAL ZEROP 	=, which compares anything but lists and functions
 CHAR< CHAR> STRING< STRING> PLUSP MINUSP MIN MAX ABS 	< or >
 EVENP ODDP REM 	mod
 TRUNCATE FLOOR 	/
 LOGAND LOGIOR LOGNOT 	and, or and not, which are bitwise on integers
 APPEND NCONC 	(concatenate 'list A B)
 FIRST SECOND THIRD REST NTH NTHCDR LAST CAAR CADR CDAR CDDR CADDR 	car and cdr
 ATOM 	atomp
 CASE 	cond
 FLET LABELS 	defun, or let with lambda
 RETURN-FROM 	return
 ERROR HANDLER-CASE 	an error value such as ERR_RANGE, and errorp
 MAKE-ARRAY AREF MAKE-HASH-TABLE GETHASH DEFSTRUCT 	lists
 READ-FROM-STRING 	read
 #' FUNCTION 	the function's bare name
 #( 	a list
 #| 	; for comments
 &OPTIONAL &KEY &REST 	a fixed number of parameters
 . 	cons to make a pair
`

// insteadOf gives the end of a message about a word of Common Lisp's, or "" for any other.
func insteadOf(word string) string {
	if _, length := syntax.Integer(word); length > 0 && length+1 < len(word) && (word[length] == '.' || word[length] == '/') {
		return "; Tiny-Lisp has only integers: scale the number, as in 150 for 1.50"
	}
	for line := range strings.SplitSeq(replacements, "\n") {
		if names, instead, _ := strings.Cut(line, "\t"); strings.Contains(names, " "+word+" ") {
			return "; Tiny-Lisp has no " + word + ": use " + instead
		}
	}
	if len(word) > 1 && word[0] == ':' {
		return "; Tiny-Lisp has no keywords: use a quoted symbol"
	}
	return ""
}

// unknown completes a message about a name that means nothing.
func unknown(name string, err *vm.Error) *vm.Error {
	advice := insteadOf(name)
	if err.Message += advice; advice == "" {
		err.Unknown = name
	}
	return err
}

// remarkOnNotation points out marks of Common Lisp's that are ordinary symbols here, and so would go unnoticed.
func (l *language) remarkOnNotation(node *syntax.Node, inMacro bool) {
	for i := range node.Items {
		item := &node.Items[i]
		if item.Kind != syntax.Symbol {
			l.remarkOnNotation(item, strings.EqualFold(node.Items[0].Text, "defmacro"))
			continue
		}
		isDot := item.Text == "." && i > 0 && i == len(node.Items)-2
		if !isDot && item.Text[0] != '&' {
			continue
		}
		word := foldName(item.Text)
		if advice := insteadOf(word); advice != "" && (!inMacro || word != "&REST") {
			l.M.Report(&vm.Error{Severity: vm.Hint, Code: "notation", Message: word + " is an ordinary symbol here" + advice, Span: item.Span})
		}
	}
}
