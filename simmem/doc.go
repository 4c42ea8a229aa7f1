// Package simmem simulates a small computer's address space. It knows nothing of Lisp. An access outside every
// region is an error, never a panic.
//
// # Terms
//
//   - A [Space] is a 32-bit address space, made of named regions.
//   - A [Region] is a range of addresses of one [Kind]: RAM, ROM, the registers of a [Device], or a bit-band alias.
//   - An access is one read or write by the program. It moves the [Clock], which never reads the real time.
//   - A [Window] is a run of plain RAM, which generated code can reach without a call.
//   - A mark records that the program has read or written a byte, so that a viewer can highlight it.
//   - Looking is a read without side effects, for viewers. Editing is a write by the host, which takes no time.
//   - A [Board] is a space with its clock, pins and serial line. The packages due, propeller and mos6502 each have one.
//   - A snapshot is a board's whole state. The debugger goes back by restoring one.
//   - A [Trace] is the recent history of one pin.
//
// # Example
//
// A program for the Due writes a word to #x400E1030. [Space.Write] finds the region PIOB, checks the alignment,
// and passes offset #x30 to the region's device, which sets a pin and adds the edge to that pin's trace. The space
// then marks the four bytes as written, adds the cost of one access to the clock, and stores the access for
// [Space.Last].
package simmem
