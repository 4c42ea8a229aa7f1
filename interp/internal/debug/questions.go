package debug

import "time"

// Answer is what is known so far about a question. Asking the same question again carries on with it.
type Answer[T any] struct {
	// Done says that Value is complete. Until then it is nil, unless the question's method says otherwise.
	Done  bool
	Value *T
	// Progress is the share of the current pass that has been replayed, from 0 to 1.
	Progress float64
}

// topic is a sort of question. Of each sort only the latest is remembered, with its answer or its unfinished replay.
type topic int

const (
	callsTopic topic = iota
	callPathTopic
	functionsTopic
	formsTopic
	countsTopic
	passesTopic
	evaluationTopic
	topicCount
)

// inquiry is the latest question of a topic, with the replay that answers it.
type inquiry struct {
	question any
	// asked describes the timeline about which it was asked. The answer is good for no other.
	asked  timelineVersion
	replay *replay
}

type timelineVersion struct {
	first, last    int64
	futuresDropped int
}

// inquire works on a question for about as long as a slice. Questions are compared with ==, and begin is called
// for each new one. It gives the question's gatherer, and an answer that lacks only its Value.
func inquire[T any, G gatherer](d *Debugger, t topic, question any, slice time.Duration, begin func() G) (g G, a Answer[T]) {
	if d.entry != nil {
		return g, a // The machine is in the middle of an entry, which is no part of the run.
	}
	now, q := timelineVersion{d.first(), d.present().step(), d.futuresDropped}, &d.inquiries[t]
	if q.replay == nil || q.question != question || q.asked != now {
		r := &replay{playhead: playhead{core: d.core}, history: d.History, gatherer: begin(), present: d.present()}
		r.done = len(d.saved) == 0 // Nothing has run, or the machine is too large to be recorded.
		*q = inquiry{question, now, r}
	}
	if !q.replay.done {
		d.makeRoomForReplay(t, now)
		q.replay.work(time.Now().Add(slice))
	}
	if q.replay.done {
		q.replay.progress = 1
	}
	return q.replay.gatherer.(G), Answer[T]{Done: q.replay.done, Progress: q.replay.progress}
}

// makeRoomForReplay gives up the other unfinished replays that are out of date, or whose copies of the machine take
// too much of the budget.
func (d *Debugger) makeRoomForReplay(t topic, now timelineVersion) {
	for other := range topicCount {
		q := d.inquiries[other]
		if other == t || q.replay == nil || q.replay.done {
			continue
		}
		if q.asked != now || d.savedBytes+d.replayBytes() > d.budget.Most {
			d.inquiries[other] = inquiry{}
		}
	}
}

func (d *Debugger) replayBytes() (bytes int) {
	for _, q := range d.inquiries {
		if q.replay != nil {
			bytes += q.replay.bytes
		}
	}
	return bytes
}
