package site

import "testing"

func TestLowerLightDark(t *testing.T) {
	got, err := lowerLightDark("a{border:1px light-dark(rgb(1, 2, 3), #fff) solid;color:light-dark(red,var(--b))}")
	want := "a{border:1px var(--if-light, rgb(1, 2, 3)) var(--if-dark, #fff) solid;color:var(--if-light, red) var(--if-dark, var(--b))}"
	if got != want || err != nil {
		t.Errorf("got %q and error %v, want %q", got, err, want)
	}
	if got, err := lowerLightDark("a{color:light-dark(red)} b,c{top:var(--d)}"); err == nil {
		t.Errorf("one colour gave %q, want an error", got)
	}
}
