//go:build js && wasm

package main

import (
	"math"
	"syscall/js"
	"unicode"

	"github.com/tinylisp-playground/tinylisp/simmem/screen"
)

var screenMethods = map[string]method{
	"screen":       screenPicture,
	"screenStatus": screenStatus,
	"setKey": func(b *bridge, args []js.Value) any {
		key, down := rune(integer(args[0], "the key's code", 1, unicode.MaxRune)), args[1].Truthy()
		return sendToScreen(b, func(s *screen.Screen) { s.SetKey(key, down) })
	},
	"setPointer": func(b *bridge, args []js.Value) any {
		x, y := integer(args[0], "x", math.MinInt32, math.MaxInt32), integer(args[1], "y", math.MinInt32, math.MaxInt32)
		pressed := args[2].Truthy()
		return sendToScreen(b, func(s *screen.Screen) { s.SetPointer(int32(x), int32(y), pressed) })
	},
}

func sendToScreen(b *bridge, input func(*screen.Screen)) bool {
	taken, err := b.machine.SendToScreen(input)
	must(err)
	return taken
}

func screenPicture(b *bridge, _ []js.Value) any {
	status, ok := b.machine.ScreenStatus()
	if !ok {
		return nil
	}
	picture := b.machine.ScreenPicture()
	palette := make([]uint32, len(picture.Palette))
	for n, color := range picture.Palette {
		red, green, blue, _ := color.RGBA()
		palette[n] = red>>8<<16 | green>>8<<8 | blue>>8
	}
	return struct {
		Width, Height int
		Pixels        []byte
		Palette       []uint32
		Tone          uint32
	}{screen.Size, screen.Size, picture.Pix, palette, status.Tone}
}

func screenStatus(b *bridge, _ []js.Value) any {
	status, ok := b.machine.ScreenStatus()
	if !ok {
		return nil
	}
	return struct {
		Used          bool
		Frames, Notes int
		Tone          uint32
	}{screen.Of(b.machine.Board()).Used(), status.Frames, status.Notes, status.Tone}
}
