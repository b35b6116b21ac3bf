//go:build !amd64 || purego

package word

// Vectorized reports whether loops written for AVX2 can run.
const Vectorized = false

func narrowDotVector(_, _ []uint64) uint64 { panic("word: no vector kernels on this platform") }

func convolveVector(*[blockLength]uint64, []uint64, []uint64) {
	panic("word: no vector kernels on this platform")
}
