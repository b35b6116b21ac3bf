//go:build !linux

package memory

import "math"

// freeAddressSpace is only known on Linux.
func freeAddressSpace() float64 { return math.Inf(1) }
