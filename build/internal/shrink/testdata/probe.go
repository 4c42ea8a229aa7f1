// The probe does what makes the runtime read its function table: it grows its stack,
// collects with pointers on that stack, recovers from a panic, and asks where it is.
package main

import "runtime"

func sum(n int) int {
	if n == 0 {
		runtime.GC()
		return 0
	}
	held := make([]int, n)
	held[0] = n
	return sum(n-1) + held[0]
}

func main() {
	defer func() {
		pc, _, line, _ := runtime.Caller(0)
		println(sum(2000), recover().(error).Error(), runtime.FuncForPC(pc).Name(), line)
	}()
	_ = make([]int, sum(1))[sum(2)]
}
