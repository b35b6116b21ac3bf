//go:build !purego

package word

import "golang.org/x/sys/cpu"

// Vectorized reports whether loops written for AVX2 can run. The build tag purego turns them off.
var Vectorized = cpu.X86.HasAVX2

// narrowDotVector is narrowDot for at least 4 terms.
//
//go:noescape
func narrowDotVector(a, b []uint64) uint64

// convolveVector sets sums[k] to Σ a[n]·window[len(a)-1-n+k], for a non-empty a.
//
//go:noescape
func convolveVector(sums *[blockLength]uint64, a, window []uint64)
