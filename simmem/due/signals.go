package due

import "github.com/tinylisp-playground/tinylisp/simmem"

// A signal is an output of a PWM channel or of a timer channel. Adding n to one of the constants gives channel n's.
type signal uint8

const (
	pwmH signal = 0
	pwmL        = pwmH + pwmChannels
	tioA        = pwmL + pwmChannels
	tioB        = tioA + timerCount
)

// signalLines lists the lines that can carry each signal.
var signalLines = [...][]line{
	pwmH: {pa + 8, pb + 12, pc + 3}, {pa + 19, pb + 13, pc + 5}, {pa + 13, pb + 14, pc + 7}, {pa + 9, pb + 15, pc + 9},
	{pc + 20}, {pc + 19}, {pc + 18},
	pwmL: {pa + 21, pb + 16, pc + 2}, {pa + 12, pb + 17, pc + 4}, {pa + 20, pb + 18, pc + 6}, {pa + 0, pb + 19, pc + 8},
	{pb + 6, pc + 21}, {pb + 7, pc + 22}, {pb + 8, pc + 23}, {pb + 9, pc + 24},
	tioA: {pb + 25}, {pa + 2}, {pa + 5}, {pb + 0}, {pb + 2}, {pb + 4}, {pc + 25}, {pc + 28}, {pd + 7},
	tioB: {pb + 27}, {pa + 3}, {pa + 6}, {pb + 1}, {pb + 3}, {pb + 5}, {pc + 26}, {pc + 29}, {pd + 8},
}

// peripheralA has, for each port, the lines whose signal is peripheral A. All other signals are peripheral B.
var peripheralA = [portCount]uint32{1<<2 | 1<<3 | 1<<5 | 1<<6}

// A moment is a point in time, for one counter. part is how far that counter's prescaler is towards its next tick.
type moment struct{ cycle, part uint64 }

// catchUpSignals brings every source of signals up to the clock's time.
func (b *Board) catchUpSignals() {
	b.device(b.chip.pwm).catchUp()
	for _, k := range b.chip.tc {
		b.device(k).catchUp()
	}
}

// routeSignals works out which lines carry a signal, and what each signal will do. It must follow every write that
// may change either.
func (b *Board) routeSignals() {
	b.catchUpAll()
	var routed [portCount]uint32
	for s, lines := range signalLines {
		for _, l := range lines {
			words := b.portDevices[l.port()].values
			if handedOver := ^words[pioPSR] & (words[pioABSR] ^ peripheralA[l.port()]); handedOver&l.mask() != 0 && b.drives(signal(s)) {
				routed[l.port()] |= l.mask()
			}
		}
	}
	for n := range b.ports {
		p := &b.ports[n]
		p.untraced |= p.routed &^ routed[n]
		p.routed = routed[n]
		b.portDevices[n].sample(b.clock.Cycles)
	}
	for s := range signal(len(signalLines)) {
		b.publish(s, moment{b.clock.Cycles, b.prescalerOf(s).part})
	}
}

// drives reports whether a signal is an output. A timer's signals are inputs in some modes.
func (b *Board) drives(s signal) bool {
	if s < tioA {
		return true
	}
	channel, output := timerOutputOf(s)
	return b.timers[channel].drives(output)
}

func (b *Board) prescalerOf(s signal) *prescaler {
	if s < tioA {
		return &b.pwm[s%pwmChannels].prescaler
	}
	channel, _ := timerOutputOf(s)
	return &b.timers[channel].prescaler
}

func timerOutputOf(s signal) (channel, output int) {
	return int(s-tioA) % timerCount, int(s-tioA) / timerCount
}

// publish passes a signal's present state to the lines that carry it: to their ports, and to their pins' traces.
func (b *Board) publish(s signal, now moment) {
	for _, l := range signalLines[s] {
		if b.ports[l.port()].routed&l.mask() == 0 {
			continue
		}
		span, high := b.forecast(s, now)
		port := &b.portDevices[l.port()]
		port.latch(port.values[pioPDSR]&^l.mask() | maskIf(high, l.mask()))
		if pin := linePins[l]; pin >= 0 {
			b.traces[pin].Record(span)
		}
	}
}

// forecast returns what a signal does from a moment on, and whether it is high at that moment.
func (b *Board) forecast(s signal, now moment) (span simmem.Span, high bool) {
	if s < tioA {
		return b.device(b.chip.pwm).forecastPWM(int(s%pwmChannels), s >= pwmL, now)
	}
	channel, output := timerOutputOf(s)
	return b.forecastTimer(channel, output, now)
}

// tracedPins returns the pins that carry a signal now.
func (b *Board) tracedPins(s signal) (pins []int) {
	for _, l := range signalLines[s] {
		if pin := linePins[l]; pin >= 0 && b.ports[l.port()].routed&l.mask() != 0 {
			pins = append(pins, int(pin))
		}
	}
	return pins
}

func steady(cycle uint64, high bool) simmem.Span {
	return simmem.Span{From: cycle, Level: int(maskIf(high, 1))}
}
