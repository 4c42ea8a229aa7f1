package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image/png"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp"
	pixels "github.com/tinylisp-playground/tinylisp/simmem/screen"
)

// A pictureFile is where -screen saves the board's screen, or empty without that flag.
type pictureFile string

// set insists on the extension, so that `-screen program.lisp` cannot overwrite a program.
func (f *pictureFile) set(path string) error {
	if !strings.EqualFold(filepath.Ext(path), ".png") {
		return errors.New("want the name of a file that ends in .png")
	}
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return fmt.Errorf("there is no folder %s", filepath.Dir(path))
	}
	*f = pictureFile(path)
	return nil
}

// check refuses, before anything runs, a machine that has no screen to save.
func (f pictureFile) check(m *interp.Machine) error {
	if f != "" && pixels.Of(m.Board()) == nil {
		return fmt.Errorf("-screen: %s has no screen", m.Dialect().Title)
	}
	return nil
}

// interruptible makes Ctrl-C end the program and not the process, so that an endless animation can be saved too.
func (f pictureFile) interruptible() (context.Context, context.CancelFunc) {
	if f == "" {
		return context.Background(), func() {}
	}
	return signal.NotifyContext(context.Background(), os.Interrupt)
}

// save writes the picture, and returns the exit status. If that fails, it says so and turns success into failure.
func (f pictureFile) save(m *interp.Machine, stderr io.Writer, status int) int {
	if f == "" {
		return status
	}
	var encoded bytes.Buffer
	err := png.Encode(&encoded, pixels.Of(m.Board()).Picture())
	if err == nil {
		err = os.WriteFile(string(f), encoded.Bytes(), 0o666)
	}
	if err != nil {
		fmt.Fprintln(stderr, "tinylisp: -screen:", err)
		return max(status, exitFailure)
	}
	return status
}
