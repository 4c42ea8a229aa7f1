package main

import (
	"errors"
	"flag"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp"
)

// settings are what the flags say.
type settings struct {
	options interp.Options
	picture pictureFile
}

func (s *settings) flags() *flag.FlagSet {
	flags := flag.NewFlagSet("tinylisp", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	var names []string
	for _, d := range interp.Dialects() {
		names = append(names, d.Name)
	}
	flags.StringVar(&s.options.Dialect, "dialect", "",
		"the Lisp's `name`: "+strings.Join(names, ", ")+" (default: by the file's extension, else "+names[0]+")")
	flags.Func("limits", "table `sizes`: manual, due, or some of cons=N,symbols=N,strings=N,stack=N", s.setLimits)
	flags.BoolVar(&s.options.AsTyped, "as-typed", false, "as at Tiny-Lisp's own prompt: run one form per line, and end the output's line after each")
	flags.Func("clock", "the `kind` of time: real, or virtual, in which waiting takes none (default real)", s.setClock)
	s.options.Pins, s.options.Analog = map[int]int{}, map[int]int{}
	flags.Func("pin", "hold pin N low or high, as `N=0|1`; may be repeated", setLevel(s.options.Pins))
	flags.Func("analog", "set analog input N, as `N=VALUE`; may be repeated", setLevel(s.options.Analog))
	flags.Func("screen", "save the last picture of the board's screen in `FILE.png`", s.picture.set)
	flags.BoolVar(&s.options.Debug, "debug", false, "run under the debugger, which reads its commands from standard input")
	return flags
}

func (s *settings) setLimits(text string) (err error) {
	s.options.Limits, err = interp.ParseLimits(text)
	return err
}

func (s *settings) setClock(kind string) error {
	if kind != "real" && kind != "virtual" {
		return errors.New("want real or virtual")
	}
	s.options.VirtualClock = kind == "virtual"
	return nil
}

// setLevel parses N=VALUE into levels. The board checks later whether it has that input and that level.
func setLevel(levels map[int]int) func(string) error {
	return func(text string) error {
		before, after, _ := strings.Cut(text, "=")
		n, errN := strconv.ParseUint(before, 10, 31)
		level, errLevel := strconv.ParseUint(after, 10, 31)
		if errN != nil || errLevel != nil {
			return errors.New("want two decimal numbers, such as 7=1")
		}
		levels[int(n)] = int(level)
		return nil
	}
}

// dialectFor names the dialect in which a file is to be read. Empty means the default.
func (s *settings) dialectFor(file string) string {
	for _, d := range interp.Dialects() {
		if s.options.Dialect == "" && strings.EqualFold(filepath.Ext(file), d.Extension) {
			return d.Name
		}
	}
	return s.options.Dialect
}
