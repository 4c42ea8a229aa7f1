// Package due simulates an Arduino Due: the memory and the devices of its SAM3X8E chip, and what is wired to them.
// No ARM code runs. Names in capitals, such as PIO or TIOA, are those of Atmel's datasheet.
//
// # Terms
//
//   - A block declares one peripheral: its address and its registers. All boards share the blocks.
//   - A device is one block on one board. The board holds the values of its registers.
//   - A register's index is its offset in the block, counted in words.
//   - A port controls 32 lines of the chip. A pin is a socket on the board, and is wired to one line.
//   - A signal is an output of a timer or of a PWM channel. A port can hand one of its lines over to a signal.
//   - The rig is a block that the chip does not have. Its registers stand for whatever is wired to the board.
//   - A field is a named run of bits in a register. An inert field does something on the chip, and nothing here.
//   - A tick is one step of a counter. A prescaler divides the board's cycles down to ticks.
//   - A hint tells the user, once, about a likely mistake or about something that is not simulated.
//
// Devices do not run cycle by cycle. Before each access a device catches up: it works out what has happened since
// its last access. A long sleep therefore costs no more than a short one.
//
// # Example
//
// A program starts timer 0, hands line PB25 (pin 2) over to the signal TIOA0, sleeps, and reads PIOB_PDSR. Port B
// sees that one of its lines carries a signal, so it has the timers catch up. Timer 0 turns the cycles that have
// passed into ticks, skips whole periods, and steps through the compare events that remain. Each change of TIOA0
// goes to PDSR and to the trace of pin 2. The read then returns PDSR.
package due
