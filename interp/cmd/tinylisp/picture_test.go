package main

import (
	"image/color"
	"image/png"
	"os"
	"testing"
)

func TestTheScreenIsSavedAsPNG(t *testing.T) {
	checkSessions(t, []session{
		{name: "also after an error", args: "run -screen out.png -", input: "(poke32 #xA0014008 #x102030) (screen-plot 5 6 2) (/ 1 0)", status: 1, stderr: "division"},
		{name: "not over a program", args: "run -screen greet.lisp", status: 2, stderr: "ends in .png"},
		{name: "not in a missing folder", args: "run -screen nowhere/out.png -", status: 2, stderr: "there is no folder nowhere"},
		{name: "not without a screen", args: "run -dialect tl -screen out.png -", status: 2, stderr: "has no screen"},
	})
	file, err := os.Open("out.png")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	picture, err := png.Decode(file)
	if err != nil {
		t.Fatal(err)
	}
	if got := color.RGBAModel.Convert(picture.At(5, 6)); picture.Bounds().Dx() != 128 || got != (color.RGBA{0x10, 0x20, 0x30, 0xFF}) {
		t.Errorf("the picture has bounds %v, and the pixel is %v", picture.Bounds(), got)
	}
}
