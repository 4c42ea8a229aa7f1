package docs

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/tinylisp-playground/tinylisp/build/internal/docs/example"
	"github.com/tinylisp-playground/tinylisp/interp"
)

// A session is a machine that runs steps and says how they differ from their promises.
// web/page/tutorial/check.ts judges the reader's answers by the same rules.
type session struct {
	machine  *interp.Machine
	output   strings.Builder
	warnings strings.Builder
	errors   []string
}

func newSession(b *block, steps []example.Step) (*session, error) {
	s := &session{}
	var input strings.Builder
	for _, step := range steps {
		input.WriteString(step.Input)
	}
	options := interp.Options{
		Dialect: b.dialect.name, VirtualClock: true, AsTyped: b.Settings["as-typed"] == "true", Files: memoryFiles{},
		Input: strings.NewReader(input.String()), Output: &s.output, Stderr: &s.warnings, Report: s.report,
	}
	var err error
	if limits := b.Settings["limits"]; limits != "" {
		options.Limits, err = interp.ParseLimits(limits)
	}
	var pinErr, analogErr error
	options.Pins, pinErr = levels(b.Settings["board"], "hold:")
	options.Analog, analogErr = levels(b.Settings["board"], "knob:")
	if err := errors.Join(err, pinErr, analogErr); err != nil {
		return nil, err
	}
	s.machine, err = interp.New(options)
	return s, err
}

// levels reads the items of one kind from a wiring such as "hold:2:1,led:9,knob:0:2048".
func levels(wiring, kind string) (map[int]int, error) {
	found := map[int]int{}
	for item := range strings.SplitSeq(wiring, ",") {
		pair, ok := strings.CutPrefix(item, kind)
		if !ok {
			continue
		}
		before, after, _ := strings.Cut(pair, ":")
		number, numberErr := strconv.Atoi(before)
		level, levelErr := strconv.Atoi(after)
		if err := errors.Join(numberErr, levelErr); err != nil {
			return nil, err
		}
		found[number] = level
	}
	return found, nil
}

func (s *session) report(e *interp.Error) {
	switch e.Severity {
	case interp.Failure:
		s.errors = append(s.errors, e.Code+": "+e.Message)
	case interp.Warning:
		s.warnings.WriteString(e.Message + "\n")
	}
}

// run gives the result of the code. One that is still running after the time is stopped.
func (s *session) run(code string, asProgram bool, patience time.Duration) (result interp.Result, ended bool) {
	s.output.Reset()
	s.warnings.Reset()
	s.errors = nil
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	evaluate := s.machine.Eval
	if asProgram {
		evaluate = s.machine.Run
	}
	result, err := evaluate(ctx, "example", code)
	return result, !errors.Is(err, context.DeadlineExceeded)
}

// compare judges the latest run. Unless strict, it allows output and warnings that were not promised.
func (s *session) compare(step example.Step, value string, strict bool) error {
	failures, output, warnings := strings.Join(s.errors, "\n"), s.output.String(), s.warnings.String()
	switch {
	case step.Error == nil && failures != "":
		return fmt.Errorf("unexpected error %s", failures)
	case step.Error != nil && (failures == "" || !matches("…"+*step.Error+"…", failures)):
		return fmt.Errorf("want the error %q, got %q and the value %s", *step.Error, failures, value)
	case step.Value != nil && !matches(*step.Value, value):
		return fmt.Errorf("want the value %s, got %s", *step.Value, value)
	case step.Output != nil && !matches(*step.Output, output):
		return fmt.Errorf("want the output %q, got %q", *step.Output, output)
	case !strict:
		return nil
	case step.Output == nil && tidy(output) != "":
		return fmt.Errorf("unexpected output %q", output)
	case step.Warning == nil && warnings != "":
		return fmt.Errorf("unexpected warning %q", warnings)
	case step.Warning != nil && !matches("…"+*step.Warning+"…", warnings):
		return fmt.Errorf("want the warning %q, got %q", *step.Warning, warnings)
	}
	return nil
}

var blanksAtLineEnd = regexp.MustCompile(`(?m)[ \t\r]+$`)

func tidy(text string) string { return strings.TrimSpace(blanksAtLineEnd.ReplaceAllString(text, "")) }

func matches(promised, got string) bool {
	pattern := strings.ReplaceAll(regexp.QuoteMeta(tidy(promised)), "…", ".*")
	return regexp.MustCompile("(?s)^" + pattern + "$").MatchString(tidy(got))
}

type memoryFiles map[string][]byte

func (f memoryFiles) ReadFile(path string) ([]byte, error) {
	if data, ok := f[path]; ok {
		return data, nil
	}
	return nil, fs.ErrNotExist
}

func (f memoryFiles) WriteFile(path string, data []byte, appendTo bool) error {
	if !appendTo {
		f[path] = nil
	}
	f[path] = append(f[path], data...)
	return nil
}
