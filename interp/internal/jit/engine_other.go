//go:build !(js && wasm && lispjit)

package jit

func hostEngine() Engine { return nil }
