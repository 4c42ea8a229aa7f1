// Package heap owns values and the tables that hold them. It knows nothing of syntax or evaluation.
//
// A [Value] is one 64-bit word. Small integers, floats, characters and booleans are in the word
// itself. Any other value names a row of a table:
//
//   - The cons table has a [Cell] in each row.
//   - The symbol table has a name and the symbol's current value.
//   - The string table has fragments of 16 bytes. A string takes adjacent fragments.
//   - The object table has an [Object], which is whatever needs more room, such as a function.
//
// The page shows these four tables as they are. A long, which is an integer of 33 to 64 bits, is in
// a plain array of its own, which nobody is shown.
//
// For example, the list (7 "hi") is the word {KindCons, 1}, with these rows:
//
//	cons 1     car {KindInt, 7}      cdr {KindCons, 2}
//	cons 2     car {KindString, 1}   cdr Empty
//	string 1   "hi"
//
// # Collection
//
// The collector marks and sweeps, and rows never move. The caller adds its roots to a [Marks] and
// hands that to [Heap.Sweep]. The sweep gives each table an allowance, which is how much it may
// allocate before the next collection.
//
// Allocating never collects. A table that has used up its allowance goes on allocating and sets
// Heap.Due, and the machine collects between two instructions. Go code may therefore keep values in
// its own variables while it allocates.
package heap
