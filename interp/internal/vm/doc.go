// Package vm is the machine that runs bytecode for every dialect. It knows no dialect: all that it asks of one is in
// dialect.go.
//
// The machine is deterministic. It never blocks and never reads a clock. Run returns when it needs something from
// outside, and the host hands that in.
//
// # An example
//
// A host calls Start with the text (square 7), and then Run.
//
//  1. Start makes a job. Run finds no frame for it, so it asks Language.Next, which reads and compiles the first form.
//  2. The code gets a frame. interpret, the fast loop for the common cases, runs it as far as the call of square.
//  3. square has not been compiled yet, so interpret leaves this one instruction to Execute, which is slower and knows
//     every case. Execute asks Language.Resolve to compile the function.
//  4. The function gets a frame of its own and returns 49. The form returns that too, and Language.Finished is told.
//  5. Language.Next finds no further form, so the job ends. Run returns Finished, with the value in Outcome.
//
// # Terms
//
// Package bytecode defines builtin, shortcut, stop, site and fragment.
//
// A job is a text that is being run, one top-level form at a time. Jobs nest when a program loads a file, and when the
// debugger evaluates something in a paused program.
//
// A frame is a call in progress. Its registers are a stretch of the machine's one stack.
//
// A step is the passing of one stop. To save counting at each instruction, fast code keeps a frame's origin: the step
// count at which its code would have begun, had it run without jumps or calls. The step count is then the origin plus
// the stops before the present instruction, and only jumps, calls and returns need to adjust it.
//
// A slice is the stretch of time for which a host lets Run go on. Heap.Work counts the effort of long operations, so that
// the machine can ask the host often enough whether the slice is over.
//
// The horizon is the step count up to which fast code may run. What is left until then is its fuel.
//
// A signal is what a builtin returns in place of a value, when it wants the machine to raise an error, call a function
// or wait. A request is a question to the host, such as for the text of a file.
//
// An accelerator is a second tier, which runs hot code faster to the same effect. Package jit is one.
package vm
