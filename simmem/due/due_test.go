package due

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/tinylisp-playground/tinylisp/simmem"
)

// A bench reaches a board's registers by name, and is its console.
type bench struct {
	*Board
	t         testing.TB
	addresses map[string]uint32
	input     []string
	hints     []string
}

func newBench(t testing.TB) *bench {
	b := &bench{Board: New(), t: t, addresses: map[string]uint32{}}
	for _, r := range b.Space().Registers() {
		b.addresses[r.Name] = r.Address
	}
	b.Connect(b)
	return b
}

func (b *bench) Print(byte)       {}
func (b *bench) Hint(text string) { b.hints = append(b.hints, text) }

func (b *bench) ReadLine() (line string, err error) {
	if len(b.input) == 0 {
		return "", simmem.ErrWait
	}
	line, b.input = b.input[0], b.input[1:]
	return line, nil
}

func (b *bench) address(name string) uint32 {
	address, ok := b.addresses[name]
	if !ok {
		b.t.Fatalf("no register %s", name)
	}
	return address
}

// poke and peek take no time, so that tests can count cycles themselves.
func (b *bench) poke(name string, value uint32) {
	if err := b.Space().Edit(b.address(name), 4, value); err != nil {
		b.t.Fatal(err)
	}
}

func (b *bench) peek(name string) uint32 {
	value, err := b.Space().Read(b.address(name), 4)
	if err != nil {
		b.t.Fatal(err)
	}
	b.Clock().Cycles -= AccessCycles
	return value
}

func (b *bench) allClocksOn() {
	b.poke("PMC_PCER0", 0xFFFFFFFF)
	b.poke("PMC_PCER1", 0xFFFFFFFF)
}

func (b *bench) trace(pin int) *simmem.Trace { return &b.Describe().Pins[pin].Trace }

// An action is a random access, mostly to a register or near the edge of a region, after a random wait.
type action struct {
	wait, address, value uint32
	size                 int
	write                bool
}

func randomActions(seed uint64, count int) []action {
	random, space := rand.New(rand.NewPCG(seed, 0)), New().Space()
	regions, registers := space.Regions(), space.Registers()
	actions := make([]action, count)
	for i := range actions {
		a := action{random.Uint32() >> random.IntN(40), random.Uint32(), random.Uint32() >> random.IntN(32), 1 << random.IntN(3), random.IntN(2) == 0}
		region, register := regions[random.IntN(len(regions))], registers[random.IntN(len(registers))]
		switch random.IntN(8) {
		case 0:
		case 1:
			a.address = region.From + a.address%9 - 4
		case 2:
			a.address = region.To + a.address%9 - 4
		case 3:
			a.address = 0x42000000 + register.Address%0x100000*32 + a.address%32*4
		case 4:
			a.address = register.Address + a.address%4
		default:
			a.address, a.size = register.Address, 4
		}
		actions[i] = a
	}
	return actions
}

func (a action) do(b *Board) (uint32, error) {
	if a.write {
		return 0, b.Space().Write(a.address, a.size, a.value)
	}
	return b.Space().Read(a.address, a.size)
}

func TestAnyAccessGivesWhatLookingPromisedOrAnError(t *testing.T) {
	b := New()
	b.Flash(3)
	for _, a := range randomActions(1, 100_000) {
		b.Clock().Cycles += uint64(a.wait)
		before := b.Clock().Cycles
		seen, ok := b.Space().Look(a.address, a.size)
		value, err := a.do(b)
		if err != nil && (b.Clock().Cycles != before || !strings.Contains(err.Error(), "#x")) {
			t.Fatalf("%+v failed with %q, or took time", a, err)
		}
		if err == nil && (!ok || !a.write && value != seen || b.Clock().Cycles != before+AccessCycles) {
			t.Fatalf("%+v gave %X after looking gave %X, %v", a, value, seen, ok)
		}
	}
}

func TestLookingAndGoingBackChangeNoResult(t *testing.T) {
	actions := randomActions(2, 5000)
	play := func(b *Board, between func(action)) (results []uint32) {
		b.Flash(2)
		for _, a := range actions {
			between(a)
			b.Clock().Cycles += uint64(a.wait)
			value, _ := a.do(b)
			results = append(results, value)
		}
		return results
	}
	plain, watched := New(), New()
	want := play(plain, func(action) {})
	got := play(watched, func(a action) {
		if a.value%16 == 0 {
			saved := watched.Snapshot()
			for _, detour := range actions[:50] {
				_, _ = detour.do(watched)
			}
			watched.Restore(saved)
			watched.Describe()
		}
		watched.Space().Look(a.address, a.size)
	})
	if !reflect.DeepEqual(got, want) || !reflect.DeepEqual(watched.Describe(), plain.Describe()) {
		t.Error("the watched board went another way")
	}
}

func TestEveryRegisterStartsAsDeclared(t *testing.T) {
	b, seen := New(), map[string]bool{}
	for _, r := range b.Space().Registers() {
		value, ok := b.Space().Look(r.Address, 4)
		if !ok || value != r.Start && r.Name != "ADC_ISR" { // A read of ADC_ISR comes after a conversion.
			t.Errorf("%s starts as %X, not %X", r.Name, value, r.Start)
		}
		if seen[r.Name] || r.About == "" {
			t.Errorf("%s is declared twice or not explained", r.Name)
		}
		seen[r.Name] = true
		var used uint64
		for _, f := range r.Fields {
			mask := (uint64(1)<<f.Width - 1) << f.Low
			if used&mask != 0 || mask>>32 != 0 {
				t.Errorf("%s: field %s does not fit", r.Name, f.Name)
			}
			used |= mask
		}
	}
}

func TestAReadThatMustWaitCanBeTriedAgain(t *testing.T) {
	b := newBench(t)
	b.poke("UART_CR", 0x10)
	if _, err := b.Space().Read(b.address("UART_RHR"), 1); !errors.Is(err, simmem.ErrWait) || b.Clock().Cycles != 0 {
		t.Fatalf("got %v at cycle %d", err, b.Clock().Cycles)
	}
	b.input = []string{"x"}
	if b.Space().Look(b.address("UART_SR"), 4); len(b.input) != 1 {
		t.Error("looking asked for input")
	}
	if first, second := b.peek("UART_RHR"), b.peek("UART_RHR"); first != 'x' || second != '\n' {
		t.Errorf("read %d and %d", first, second)
	}
}

func TestEachUsualMistakeIsExplainedOnce(t *testing.T) {
	b := newBench(t)
	b.Space().Look(b.address("PWM_CLK"), 4)
	for range 2 {
		b.poke("PWM_CLK", 1)
		b.poke("CHIPID_CIDR", 1)
		b.poke("PIOB_SODR", 1<<27)
		b.peek("PIOD_PDSR")
	}
	want := []string{
		"PWM_CLK ignores writes while the clock of PWM is off. To turn it on, write #x10 to PMC_PCER1 (#x400E0700).",
		"CHIPID_CIDR is read-only, so writing to it does nothing.",
		"Pin 13 (PB27) is an input, so it does not follow the level that was set. To make it an output, write #x8000000 to PIOB_OER (#x400E1010).",
		"PIOD_PDSR does not follow the pins while the clock of PIOD is off. To turn it on, write #x4000 to PMC_PCER0 (#x400E0610).",
	}
	if !reflect.DeepEqual(b.hints, want) {
		t.Errorf("got %q", b.hints)
	}
}

func TestAPinKeepsABoundedTraceAndItsNeighboursKeepTheirs(t *testing.T) {
	b := newBench(t)
	_ = b.SetPin(2, 0)
	_ = b.PinMode(13, true)
	for i := range 100_000 {
		b.Clock().Cycles += 10
		_ = b.WritePin(13, i%2 == 0)
	}
	if led := b.trace(13); cap(led.Spans) > 5000 || led.Changes != 100_001 || len(b.trace(2).Spans) != 2 {
		t.Errorf("%d spans after %d changes", cap(led.Spans), led.Changes)
	}
}

func TestTheFlasherIsRightAfterAVeryLongWait(t *testing.T) {
	b := newBench(t)
	b.Flash(2)
	b.Clock().Advance(900*2_000_000*time.Millisecond + 250*time.Millisecond)
	spans := b.trace(13).Spans
	if level, _ := b.ReadPin(13); level != 1 || spans[len(spans)-1].From != b.Clock().Cycles-hz/20 {
		t.Errorf("level %d, last span %v", level, spans[len(spans)-1])
	}
}

func BenchmarkNew(b *testing.B) {
	for b.Loop() {
		New()
	}
}

func BenchmarkSnapshot(b *testing.B) {
	board := New()
	for b.Loop() {
		board.Snapshot()
	}
}

func BenchmarkTogglePin(b *testing.B) {
	board := newBench(b)
	_ = board.PinMode(13, true)
	set := board.address("PIOB_SODR")
	for i := uint32(0); b.Loop(); i++ {
		_ = board.Space().Write(set+i%2*4, 4, 1<<27)
	}
}
