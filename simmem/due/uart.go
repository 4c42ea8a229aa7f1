package due

import (
	"errors"
	"io"
	"slices"
)

const (
	uartRHR  = 0x18 / 4
	uartBRGR = 0x20 / 4
)

type uart struct {
	receiving, transmitting bool
	waiting                 string // Bytes received and not yet taken.
}

func uartBlock() *block {
	return &block{name: "UART", prefix: "UART_", from: 0x400E0800, size: 0x140, unsimulated: unsimulatedUART, registers: clocked(clockUART, slices.Concat(
		interruptMask(0x10/4, ""),
		[]register{
			{name: "CR", index: 0, access: writeOnly, write: commandUART, fields: bitFields{
				{"RSTRX", 2, 2}, {"RSTTX", 3, 3}, {"RXEN", 4, 4},
				{"RXDIS", 5, 5}, {"TXEN", 6, 6}, {"TXDIS", 7, 7},
			},
				about: "Turns the receiver and the transmitter on and off. The receiver starts off."},
			{name: "MR", index: 1, access: readWrite, start: 0x800, fields: bitFields{{"PAR", 9, 11}, {"CHMODE", 14, 15}}, about: "Parity and mode, which have no effect.",
				inert: bitFields{{"PAR", 9, 11}, {"CHMODE", 14, 15}}},
			{name: "SR", index: 0x14 / 4, access: readOnly, start: 0x202, beforeRead: awaitInput, value: uartStatus, fields: bitFields{{"RXRDY", 0, 0}, {"TXRDY", 1, 1}, {"TXEMPTY", 9, 9}},
				about: "A byte waits; the transmitter is on. With the receiver on, a read may ask for a line of input."},
			{name: "RHR", index: uartRHR, access: readOnly, beforeRead: receive, fields: bitFields{{"RXCHR", 0, 7}}, about: "Takes the byte that waits, or repeats the last one."},
			{name: "THR", index: 0x1C / 4, access: writeOnly, write: transmit, fields: bitFields{{"TXCHR", 0, 7}}, about: "Sends a byte to the console."},
			{name: "BRGR", index: uartBRGR, access: readWrite, start: 0x2D, mask: 0xFFFF, fields: bitFields{{"CD", 0, 15}},
				about: "The baud rate's divisor. Nothing is sent while it is 0."},
		},
	))}
}

func commandUART(d device, _ int, v uint32) {
	s := &d.uart
	s.receiving = (s.receiving && !bit(v, 2) || bit(v, 4)) && !bit(v, 5)
	s.transmitting = (s.transmitting && !bit(v, 3) || bit(v, 6)) && !bit(v, 7)
}

func (s *uart) ready() bool { return s.receiving && s.waiting != "" }

func uartStatus(d device, _ int) uint32 {
	return maskIf(d.uart.ready(), 1) | maskIf(d.uart.transmitting, 0x202)
}

func awaitInput(d device, _ int) error {
	if !d.uart.receiving || d.uart.ready() {
		return nil
	}
	line, err := d.console.ReadLine()
	if err == nil {
		d.uart.waiting = line + "\n"
	} else if !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

func receive(d device, _ int) error {
	err := awaitInput(d, 0)
	if s := &d.uart; s.ready() {
		d.words()[uartRHR], s.waiting = uint32(s.waiting[0]), s.waiting[1:]
	}
	return err
}

func transmit(d device, _ int, v uint32) {
	if d.uart.transmitting && d.words()[uartBRGR] != 0 {
		d.console.Print(byte(v))
	}
}
