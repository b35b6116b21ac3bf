package memory

import (
	"fmt"
	"math"
	"os"
	"syscall"
)

// freeAddressSpace returns how many more bytes the process may map.
func freeAddressSpace() float64 {
	var limit syscall.Rlimit
	var pages float64
	status, _ := os.ReadFile("/proc/self/statm")
	if _, err := fmt.Sscan(string(status), &pages); err != nil || syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil {
		return math.Inf(1)
	}
	return float64(limit.Cur) - pages*float64(os.Getpagesize())
}
