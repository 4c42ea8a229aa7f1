// Package inspect looks at a machine without changing it. It works out what the page's tables, diagram and
// Compiler tab show. It names no dialect and knows nothing of history.
//
// The terms:
//
//   - A row is one entry of a heap table: a cons cell, a symbol, a 16-byte fragment of a string, or an object.
//   - A census lists the rows in use, says which are live, and counts the references to each. It costs as much
//     as a collection, so an Inspector keeps it until the machine changes.
//   - Finished text is the garbage left by source code that has already run. The page hides those rows until they
//     are asked for.
//   - A Shown is a value in the short form that fits a table's cell.
//   - A Graph is the part of the heap under some variables, ready to be drawn as boxes and arrows.
//   - A Frame is a line of the Stack tab: a call in progress, or a top-level form. It may merge several vm.Frames.
//   - A scope is the variables of a call, as the closures that it made keep them.
//   - A GraphFrame is a box of variables in a Graph. It stands for a call in progress, a closure or a scope.
//   - Meanings are the bindings that a name can stand for at one step.
//   - A RetentionPath is a shortest chain of references from a root to a cell. It says why the cell is live.
//   - A View is one stage between a text and its bytecode: tokens, tree, expanded forms or bytecode. Macros that
//     a view must expand run on a scratch machine, which reaches nothing outside.
//
// For example, after (setq x (list 1 2)) the census has two live cells. The Graph of x has a root and two nodes,
// and the first node's second field is a Shown that points to the second node. The RetentionPath of the second
// cell reads: variable X, first cell, cdr.
package inspect
