// The probe does what makes the runtime read its function table or resume a function: it grows its
// stack, collects with pointers on that stack, recovers from panics, and switches goroutines.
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

func failure(do func()) (message string) {
	defer func() {
		sum(100)
		message = recover().(error).Error() + ","
	}()
	do()
	return ""
}

func main() {
	results, pointers := make(chan int), []*int{new(int), nil}
	go func() { results <- sum(2) }()
	outOfRange := failure(func() { _ = make([]int, sum(1))[sum(2)] })
	nilPointer := failure(func() { *pointers[0] = sum(3); *pointers[sum(1)] = 1 })
	println(sum(2000), outOfRange, nilPointer, <-results)
}
