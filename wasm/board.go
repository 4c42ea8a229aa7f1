//go:build js && wasm

package main

import (
	"encoding/binary"
	"math"
	"slices"
	"syscall/js"

	"github.com/tinylisp-playground/tinylisp/interp"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

var boardMethods = map[string]method{
	"board":    describeBoard,
	"register": describeRegister,
	"setPin": func(b *bridge, args []js.Value) any {
		pin, level := count(args[0], "the pin"), -1
		if !args[1].IsNull() {
			level = integer(args[1], "the level", 0, 1)
		}
		must(b.machine.ChangeBoard(func(board simmem.Board) error { return board.SetPin(pin, level) }))
		return nil
	},
	"setAnalog": func(b *bridge, args []js.Value) any {
		input, value := count(args[0], "the input"), count(args[1], "the value")
		must(b.machine.ChangeBoard(func(board simmem.Board) error { return board.SetAnalog(input, value) }))
		return nil
	},
	"setSensor": func(b *bridge, args []js.Value) any {
		setSensor(b.machine, text(args[0], "the sensor's name"), args[1])
		return nil
	},
}

func setSensor(machine interp.Bridge, name string, given js.Value) {
	value := integer(given, "the value of "+name, math.MinInt32, math.MaxInt32)
	d, _, _ := machine.DescribeBoard()
	at := slices.IndexFunc(d.Readings, func(r simmem.Reading) bool { return r.Name == name && r.Address != 0 })
	if at < 0 {
		refuse(`the board has no sensor called "` + name + `"`)
	}
	address := d.Readings[at].Address
	must(machine.ChangeBoard(func(board simmem.Board) error { return board.Space().Edit(address, 4, uint32(value)) }))
}

type pinState struct {
	Name          string
	Output        bool
	Outside       *int
	Level         int
	Duty          float64
	Changes, High uint64
}

type pinTrace struct {
	Pin   int
	Spans js.Value
}

func describeBoard(b *bridge, args []js.Value) any {
	d, cycle, ok := b.machine.DescribeBoard()
	if !ok {
		return nil
	}
	state := struct {
		Model      string
		Hz, Cycles uint64
		Active     bool
		Pins       []pinState
		Traces     []pinTrace
		Readings   map[string]int
		Unclocked  []string
		Code       []simmem.Instruction
	}{d.Model, b.machine.Board().Clock().Hz, cycle, d.Active, nil, nil, map[string]int{}, d.Unclocked, d.Code}
	var traced []int
	for _, given := range elements(args[0], "the pins to trace") {
		traced = append(traced, count(given, "a pin"))
	}
	for n, pin := range d.Pins {
		shown := pinState{Name: pin.Name, Output: pin.Output, Changes: pin.Trace.Changes}
		shown.Level, shown.Duty, shown.High = pin.Trace.Now(cycle)
		if pin.Outside >= 0 {
			shown.Outside = &pin.Outside
		}
		state.Pins = append(state.Pins, shown)
		if slices.Contains(traced, n) {
			state.Traces = append(state.Traces, pinTrace{n, spansToJS(pin.Trace.Spans)})
		}
	}
	for _, r := range d.Readings {
		state.Readings[r.Name] = r.Value
	}
	return state
}

// spansToJS makes one Float64Array, since there may be thousands of spans in every frame.
func spansToJS(spans []simmem.Span) js.Value {
	const spanBytes = 5 * 8
	packed := make([]byte, 0, spanBytes*len(spans))
	for _, span := range spans {
		var wave simmem.Wave
		if span.Wave != nil {
			wave = *span.Wave
		}
		for _, n := range [...]uint64{span.From, uint64(span.Level), wave.Period, wave.Split, wave.Phase} {
			packed = binary.LittleEndian.AppendUint64(packed, math.Float64bits(float64(n)))
		}
	}
	return js.Global().Get("Float64Array").New(toJS(packed).Get("buffer"))
}

func describeRegister(b *bridge, args []js.Value) any {
	word, board := uint32(address(args[0]))&^3, b.machine.Board()
	if board == nil {
		return nil
	}
	for _, region := range board.Space().Regions() {
		if at := slices.IndexFunc(region.Registers, func(r simmem.Register) bool { return r.Address == word }); at >= 0 {
			r := region.Registers[at]
			value, _ := board.Space().Look(word, 4)
			return struct {
				Name, Access, About string
				Address, Value      uint32
				Fields              []simmem.Field
			}{r.Name, r.Access, r.About, r.Address, value, r.Fields}
		}
	}
	return nil
}
