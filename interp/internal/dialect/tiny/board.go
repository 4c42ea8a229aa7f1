package tiny

import (
	"errors"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/simmem/due"
)

// A boardFn does the work of a board operation or of an access to a device, whose arguments have the declared types.
type boardFn func(b *due.Board, m *vm.Machine, args []heap.Value) (heap.Value, error)

var boardTraits = traits{extension: true, countsArguments: true}

// boardWork is the cost of a board operation, in the unit of Heap.Work.
const boardWork = 64

func boardOperations() []*operation {
	nothing := func(*due.Board, []heap.Value) error { return nil }
	return []*operation{
		command("pin-mode", func(b *due.Board, a []heap.Value) error { return b.PinMode(whole(a[0]), a[1].Int() != 0) }, integers(2)...),
		command("pin-set", func(b *due.Board, a []heap.Value) error { return b.WritePin(whole(a[0]), a[1].Int() != 0) }, integers(2)...).WithAliases("set-pin"),
		command("pin-pullup", func(b *due.Board, a []heap.Value) error { return b.PullUp(whole(a[0]), a[1] == heap.True) }, integer, boolean),
		reading("pin-read", (*due.Board).ReadPin).WithAliases("read-pin"),
		reading("analog-read", (*due.Board).ReadAnalog).WithAliases("read-analog"),

		command("stepper-init", func(b *due.Board, a []heap.Value) error {
			return b.InitStepper(whole(a[0]), [4]int{whole(a[1]), whole(a[2]), whole(a[3]), whole(a[4])})
		}, integers(5)...),
		command("stepper-delay", func(b *due.Board, a []heap.Value) error { return b.SetStepperDelay(whole(a[0]), whole(a[1])) }, integers(2)...),
		command("stepper-off", func(b *due.Board, a []heap.Value) error { return b.ReleaseStepper(whole(a[0])) }, integer),
		stepperStep(),

		command("due-flash", func(b *due.Board, a []heap.Value) error {
			b.Flash(whole(a[0]))
			return nil
		}, integer),
		command("info-enable", nothing),
		command("info-disable", nothing),

		sensor("bmp180-read", due.BMP180).WithAliases("read-bmp180"),
		sensor("bme280-read", due.BME280),
		sensor("bme280-read-raw", due.BME280Raw),
		sensor("l3gd20-read", due.L3GD20).WithAliases("read-l3gd20"),
		command("pca9685-set", func(b *due.Board, a []heap.Value) error { return b.SetPCA9685(whole(a[0]), whole(a[1])) }, integers(2)...).WithAliases("set-pca9685"),
		expanderSetting("mcp23017-dir", due.ExpanderInputs),
		expanderSetting("mcp23017-pullup", due.ExpanderPullUps),
		expanderSetting("mcp23017-polarity", due.ExpanderInverted),
		expanderSetting("mcp23017-set", due.ExpanderLatch),
		reading("mcp23017-read", (*due.Board).ReadExpander),
	}
}

func whole(v heap.Value) int { return int(v.Int()) }

func integers(n int) []vm.Type { return slices.Repeat([]vm.Type{integer}, n) }

// onBoard turns the board's errors into the language's. A call that succeeds then takes cycles of its time.
func onBoard(name string, cycles uint64, do boardFn) vm.Func {
	return func(m *vm.Machine, args []heap.Value) heap.Value {
		b, ok := m.Board.(*due.Board)
		if !ok {
			return m.Fail(errHardware, name+": this machine's board is not an Arduino Due")
		}
		m.Heap.Work += boardWork
		result, err := do(b, m, args)
		if err == nil {
			b.Clock().Cycles += cycles
			return result
		}
		if _, outOfRange := errors.AsType[due.RangeError](err); outOfRange {
			return m.Fail(errRange, name+": "+err.Error())
		}
		return m.Fail(errHardware, name+": "+err.Error())
	}
}

func boardOperation(name string, do boardFn, params ...vm.Type) *operation {
	return declare(name, boardTraits, onBoard(name, due.AccessCycles, do), params...)
}

// command declares an operation whose result is ().
func command(name string, do func(*due.Board, []heap.Value) error, params ...vm.Type) *operation {
	return boardOperation(name, func(b *due.Board, _ *vm.Machine, args []heap.Value) (heap.Value, error) {
		return heap.Empty, do(b, args)
	}, params...)
}

// reading declares an operation from an integer to an integer.
func reading(name string, read func(*due.Board, int) (int, error)) *operation {
	return boardOperation(name, func(b *due.Board, _ *vm.Machine, args []heap.Value) (heap.Value, error) {
		n, err := read(b, whole(args[0]))
		return heap.Int(int32(n)), err
	}, integer)
}

func sensor(name string, which due.Sensor) *operation {
	return boardOperation(name, func(b *due.Board, m *vm.Machine, _ []heap.Value) (heap.Value, error) {
		readings, err := b.ReadSensor(which)
		items := make([]heap.Value, len(readings))
		for i, n := range readings {
			items[i] = heap.Int(n)
		}
		return m.Heap.List(items...), err
	})
}

func expanderSetting(name string, setting due.ExpanderSetting) *operation {
	return boardOperation(name, func(b *due.Board, _ *vm.Machine, args []heap.Value) (heap.Value, error) {
		return args[1], b.SetExpander(whole(args[0]), setting, whole(args[1]))
	}, integers(2)...)
}
