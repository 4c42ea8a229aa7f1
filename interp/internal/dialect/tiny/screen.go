package tiny

import (
	"fmt"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/drawing"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/simmem/screen"
)

// A screenFn does the work of a screen operation, whose arguments have the declared types.
type screenFn func(s *screen.Screen, m *vm.Machine, args []heap.Value) heap.Value

// fillWork is the cost of touching every pixel, in the unit of Heap.Work.
const fillWork = screen.Size * screen.Size / 4

// areaWork is the cost of filling as much of a rectangle as can be on the screen.
func areaWork(width, height int) int {
	return min(max(width, 0), screen.Size) * min(max(height, 0), screen.Size) / 4
}

func screenOperations() []*operation {
	return []*operation{
		drawingOperation("screen-clear", 1, screenClear).WithOptional(1),
		drawingOperation("screen-plot", 3, func(s *screen.Screen, a []heap.Value) int {
			drawing.Rect(s, a[0].Int(), a[1].Int(), 1, 1, color(a[2]))
			return 0
		}),
		drawingOperation("screen-line", 5, func(s *screen.Screen, a []heap.Value) int {
			drawing.Line(s, a[0].Int(), a[1].Int(), a[2].Int(), a[3].Int(), color(a[4]))
			return screen.Size
		}),
		drawingOperation("screen-rect", 5, func(s *screen.Screen, a []heap.Value) int {
			drawing.Rect(s, a[0].Int(), a[1].Int(), a[2].Int(), a[3].Int(), color(a[4]))
			return areaWork(whole(a[2]), whole(a[3]))
		}),
		drawingOperation("screen-circle", 4, func(s *screen.Screen, a []heap.Value) int {
			drawing.Circle(s, a[0].Int(), a[1].Int(), a[2].Int(), color(a[3]))
			return 4 * areaWork(whole(a[2]), whole(a[2]))
		}),
		screenOperation("screen-text", screenText, integer, integer, value, integer),
		screenOperation("screen-pixel", func(s *screen.Screen, m *vm.Machine, a []heap.Value) heap.Value {
			spendMicrosecond(m)
			return heap.Int(int32(s.Pixel(a[0].Int(), a[1].Int())))
		}, integers(2)...),
		screenOperation("screen-key", func(s *screen.Screen, m *vm.Machine, _ []heap.Value) heap.Value {
			spendMicrosecond(m)
			return heap.Int(s.TakeKey())
		}),
		screenOperation("screen-frame", screenFrame),
		screenOperation("screen-tone", screenTone, integers(2)...),
		screenOperation("screen-random", screenRandom, integer),
	}
}

func screenOperation(name string, do screenFn, params ...vm.Type) *operation {
	return declare(name, boardTraits, func(m *vm.Machine, args []heap.Value) heap.Value {
		s := lang(m).screen
		if s == nil {
			return m.Fail(errHardware, name+": this machine's board has no screen")
		}
		m.Heap.Work += boardWork
		return do(s, m, args)
	}, params...)
}

// drawingOperation declares an operation that takes count integers and gives (). draw returns the work that it did.
func drawingOperation(name string, count int, draw func(*screen.Screen, []heap.Value) int) *operation {
	return screenOperation(name, func(s *screen.Screen, m *vm.Machine, args []heap.Value) heap.Value {
		m.Heap.Work += draw(s, args)
		spendMicrosecond(m)
		return heap.Empty
	}, integers(count)...)
}

func screenClear(s *screen.Screen, args []heap.Value) int {
	var background byte
	if len(args) > 0 {
		background = color(args[0])
	}
	drawing.Rect(s, 0, 0, screen.Size, screen.Size, background)
	return fillWork
}

func color(v heap.Value) byte { return byte(v.Int()) }

// spendMicrosecond charges a call that has succeeded, as the board's other operations do.
func spendMicrosecond(m *vm.Machine) {
	clock := m.Board.Clock()
	clock.Cycles += clock.Hz / 1_000_000
}

func screenText(s *screen.Screen, m *vm.Machine, args []heap.Value) heap.Value {
	text, err := lang(m).plain.Print(m.Heap, nil, args[2])
	if err != nil {
		return m.Fail(errRange, "screen-text: "+err.Error())
	}
	drawing.Text(s, args[0].Int(), args[1].Int(), string(text), color(args[3]))
	m.Heap.Work += fillWork + len(text)
	spendMicrosecond(m)
	return heap.Empty
}

// An operation that waits is called again when its wait is over. The request tells the second call from the first.
func resumed(m *vm.Machine) bool { return m.Request() != nil }

func screenFrame(s *screen.Screen, m *vm.Machine, _ []heap.Value) heap.Value {
	var wait time.Duration
	if resumed(m) {
		wait = m.Request().Delay
	} else {
		spendMicrosecond(m)
		m.Heap.Work += fillWork
		wait = s.ShowFrame()
	}
	if !m.SleepUntilFrame(wait) {
		return m.Wait()
	}
	return heap.Empty
}

func screenTone(s *screen.Screen, m *vm.Machine, args []heap.Value) heap.Value {
	hertz, milliseconds := args[0].Int(), args[1].Int()
	switch {
	case hertz < 0:
		return m.Fail(errRange, fmt.Sprintf("screen-tone: the frequency must be 0 or more hertz, not %d", hertz))
	case milliseconds < 0:
		return m.Fail(errRange, fmt.Sprintf("screen-tone: the length must be 0 or more milliseconds, not %d", milliseconds))
	case !resumed(m):
		s.SetTone(uint32(hertz))
		spendMicrosecond(m)
	}
	if !m.Sleep(time.Duration(milliseconds) * time.Millisecond) {
		return m.Wait()
	}
	s.SetTone(0)
	return heap.Empty
}

func screenRandom(s *screen.Screen, m *vm.Machine, args []heap.Value) heap.Value {
	n := args[0].Int()
	if n < 1 {
		return m.Fail(errRange, fmt.Sprintf("screen-random: the number of choices must be 1 or more, not %d", n))
	}
	spendMicrosecond(m)
	return heap.Int(int32(s.Random(uint32(n))))
}
