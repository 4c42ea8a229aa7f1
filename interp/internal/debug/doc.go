// Package debug moves a machine through its run, forwards and backwards. It names no dialect.
//
// The machine is deterministic, so its past need not be stored. It is enough to log what came from outside, and to
// copy the machine now and then. Any step is reached by restoring a copy and replaying the log.
//
// # Terms
//
// A stop is a point in the bytecode at which an expression is about to be evaluated, or has its value. Passing a
// stop is one step. A stop shows if it has a place in the user's source. Those of a dialect's library do not.
//
// The timeline is all the steps that have been recorded. Its end is the present, and a machine that is at an earlier
// step is in the past. Changing a machine in the past drops the steps after it, which are its future.
//
// An event is anything that reaches the machine from outside: a text to run, input, a reading of the clock, an edit.
// The log lists the events, each with the position at which it came. A checkpoint is a copy of the machine.
// The history is the log together with the checkpoints.
//
// A move runs forwards: it continues, or steps into, over or out of an expression. A command, such as a move or GoTo,
// only says what is to happen. Work then carries it out in slices, so that the host stays responsive.
//
// An entry is a text that the user evaluates inside a paused program. Package vm defines slice, job and frame, and
// package bytecode defines fragment. The code calls the vm.Machine its core.
//
// A question, such as Calls or InProgress, asks about the recorded run. To answer it, a part of the run is replayed
// on the side, which is called a pass. A gatherer is the object that watches the passes and builds the answer. A plain run
// therefore records nothing for questions. Each method that asks one works for one slice, and is called again until its
// Answer is done.
//
// # An example
//
// Running (print (read-line)) logs two events: the text, before step 1, and the line of input, after step 2.
// A checkpoint is taken as the run starts. At the end, Back restores that checkpoint and runs to step 2, where the
// machine waits for input. The log supplies the same line again, and the machine runs on to step 4, the last stop.
// What it prints on the way is counted, but is not passed on to the host.
package debug
