//go:build js && wasm && lispjit

package jit

import "unsafe"

// The build tag says that the JavaScript around this program supplies these imports; web/module/jit.ts does.

//go:wasmimport jit open
func open() javaScript

//go:wasmimport jit install
func install(group javaScript, module unsafe.Pointer, size int32) int32

//go:wasmimport jit enter
func enter(group javaScript, index int32)

//go:wasmimport jit clear
func clearGroup(group javaScript)

// entered is the compiler whose code is running. An export can only be a plain function, so it has to be global.
var entered *Compiler

//go:wasmexport jitCallback
func runCallback(number int32) uint64 { return uint64(entered.Callback(number)) } //nolint:unused // Generated code calls it.

// javaScript is the number by which the JavaScript side knows a group of modules.
type javaScript int32

func hostEngine() Engine { return open() }

func (group javaScript) Install(module []byte) int32 {
	return install(group, unsafe.Pointer(&module[0]), int32(len(module)))
}

func (group javaScript) Enter(index int32, c *Compiler) {
	outer := entered
	entered = c
	enter(group, index)
	entered = outer
}

func (group javaScript) Clear() { clearGroup(group) }
