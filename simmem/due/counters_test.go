package due

import (
	"math/rand/v2"
	"testing"
)

// follow runs a model one cycle at a time, with a tick after each divisor cycles, and now and then compares the board with it.
func follow(b *bench, random *rand.Rand, divisor uint64, tick func(), compare func()) {
	for cycle := range uint64(3000) {
		b.Clock().Cycles++
		if (cycle+1)%divisor == 0 {
			tick()
		}
		if random.IntN(60) == 0 {
			compare()
		}
	}
}

func (b *bench) expect(name string, want uint32) {
	b.t.Helper()
	if got := b.peek(name); got != want {
		b.t.Fatalf("%s is %X at cycle %d, want %X", name, got, b.Clock().Cycles, want)
	}
}

func forSeeds(t *testing.T, test func(*bench, *rand.Rand)) {
	for seed := range uint64(100) {
		b := newBench(t)
		b.allClocksOn()
		test(b, rand.New(rand.NewPCG(seed, 0)))
	}
}

func TestSysTickAgreesWithCountingEachTick(t *testing.T) {
	forSeeds(t, func(b *bench, random *rand.Rand) {
		load, fast := random.Uint32N(40), random.Uint32N(2)
		control := 1 | fast<<2
		b.poke("SYST_LOAD", load)
		b.poke("SYST_CTRL", control)
		var value, flag uint32
		follow(b, random, uint64(8-7*fast), func() {
			if value == 0 {
				value = load
				return
			}
			value--
			flag |= maskIf(value == 0, sysTickCounted)
		}, func() {
			b.expect("SYST_VAL", value)
			b.expect("SYST_CTRL", control|flag)
			flag = 0
		})
	})
}

func TestATimerAgreesWithCountingEachTick(t *testing.T) {
	forSeeds(t, func(b *bench, random *rand.Rand) {
		mode := tcWaveform | random.Uint32()&(tcRCIsTop|1) | []uint32{0, 0, tcStopAtRC, tcDisableAtRC}[random.IntN(4)]
		ra, rc := random.Uint32N(30), random.Uint32N(30)
		b.poke("TC2_CMR1", mode)
		b.poke("TC2_RA1", ra)
		b.poke("TC2_RC1", rc)
		b.poke("TC2_CCR1", 1)
		b.poke("TC2_BCR", 1)
		count, status, running := uint32(0), uint32(tcEnabled), true
		follow(b, random, 2<<(2*(mode&1)), func() {
			if !running {
				return
			}
			count++
			status |= maskIf(count == ra, 4) | maskIf(count == rc, 16)
			if count == rc && mode&(tcStopAtRC|tcDisableAtRC) != 0 {
				running, status = false, status&^maskIf(mode&tcDisableAtRC != 0, tcEnabled)
			} else if count == rc && mode&tcRCIsTop != 0 {
				count = 0
			}
		}, func() {
			b.expect("TC2_CV1", count)
			b.expect("TC2_SR1", status)
			status &= tcEnabled
		})
	})
}

func TestPWMAndItsTraceAgreeWithCountingEachTick(t *testing.T) {
	const pin9 = 1 << 21
	forSeeds(t, func(b *bench, random *rand.Rand) {
		power, duty, period := random.Uint32N(3), random.Uint32N(20), random.Uint32N(20)
		nextDuty, nextPeriod := duty, period
		b.poke("PIOC_PDR", pin9)
		b.poke("PIOC_ABSR", pin9)
		b.poke("PWM_CMR4", power)
		b.poke("PWM_CDTY4", duty)
		b.poke("PWM_CPRD4", period)
		b.poke("PWM_ENA", 1<<4)
		var count, ended uint32
		var high, counted uint64
		account := func() {
			high += (b.Clock().Cycles - counted) * uint64(maskIf(count < duty, 1))
			counted = b.Clock().Cycles
		}
		follow(b, random, 1<<power, func() {
			account()
			count++
			if count >= period {
				count, duty, period, ended = 0, nextDuty, nextPeriod, 1<<4
			}
		}, func() {
			account()
			level, _, traced := b.trace(9).Now(b.Clock().Cycles)
			if (level == 1) != (count < duty) || (b.peek("PIOC_PDSR")&pin9 != 0) != (count < duty) || traced != high {
				t.Fatalf("level %d and high for %d at count %d of %d/%d, want %d", level, traced, count, duty, period, high)
			}
			b.expect("PWM_CCNT4", count)
			b.expect("PWM_ISR1", ended)
			ended, nextDuty, nextPeriod = 0, random.Uint32N(20), random.Uint32N(20)
			b.poke("PWM_CDTYUPD4", nextDuty)
			b.poke("PWM_CPRDUPD4", nextPeriod)
			if random.IntN(4) == 0 {
				period = random.Uint32N(20)
				b.poke("PWM_CPRD4", period)
			}
		})
	})
}

func TestACounterCarriesOnWhenItsClockReturns(t *testing.T) {
	b := newBench(t)
	b.allClocksOn()
	b.poke("TC0_CMR0", 1)
	b.poke("TC0_CCR0", 5)
	b.Clock().Cycles += 20
	b.poke("PMC_PCDR0", 1<<27)
	b.Clock().Cycles += 1000
	b.expect("TC0_CV0", 2)
	b.allClocksOn()
	b.Clock().Cycles += 4
	b.expect("TC0_CV0", 3)
	b.Clock().Cycles += 8 << 32
	b.expect("TC0_SR0", tcEnabled|0x11)
}
