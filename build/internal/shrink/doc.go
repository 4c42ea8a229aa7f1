// Package shrink makes a WebAssembly file from Go's linker smaller to download and quicker to run. General
// optimisers take minutes on such a file and gain little, because they cannot touch what is peculiar to Go.
//
// The terms:
//
//   - A function's dispatch table is the br_table at its start. WebAssembly has no goto, so Go jumps, and resumes a
//     goroutine, by going through that table.
//   - A part is a stretch of the function to which the dispatch table can lead.
//   - A return address is what Go pushes on its own stack before a call: a function's number and a position in it.
//   - The function table is the runtime's data about each function, which the collector and crash reports read.
//
// The passes:
//
//   - jumps.go turns forward jumps into direct branches. For example, "i32.const 7, local.set 0, br LOOP" becomes
//     one "br" out of the block that ends before position 7.
//   - calls.go makes all calls look alike, so that they compress well, and shortens the arithmetic on addresses.
//   - tracebacks.go clears what only crash reports read in the function table.
//   - data.go joins the data segments.
//
// All of this depends on what one release of Go generates. A file from any other release is left as it is. To
// support a new release, compare the layout in function_table.go with its runtime, change knownRelease, and run
// all the tests.
package shrink
