//go:build js && wasm && lispjit

package jit

import "unsafe"

// The build tag says that the JavaScript around this program supplies these imports; web/module/jit.ts does.

//go:wasmimport jit install
func install(module unsafe.Pointer, size int32) int32

//go:wasmimport jit enter
func enter(index int32)

//go:wasmimport jit release
func release(index int32)

// entered is whose code is running. An export can only be a plain function, so it has to be global.
var entered *Compiler

//go:wasmexport jitCallback
func callback(errand int32) uint64 { return uint64(entered.Callback(errand)) } //nolint:unused // Generated code calls it.

type javaScript struct{ installed map[int32]bool }

func hostEngine() Engine { return javaScript{map[int32]bool{}} }

func (js javaScript) Install(module []byte) int32 {
	index := install(unsafe.Pointer(&module[0]), int32(len(module)))
	if index != 0 {
		js.installed[index] = true
	}
	return index
}

func (javaScript) Enter(index int32, c *Compiler) {
	outer := entered
	entered = c
	enter(index)
	entered = outer
}

func (js javaScript) Release(index int32) {
	delete(js.installed, index)
	release(index)
}

func (js javaScript) Close() {
	for index := range js.installed {
		js.Release(index)
	}
}
