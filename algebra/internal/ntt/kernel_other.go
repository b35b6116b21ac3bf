//go:build !amd64 || purego

package ntt

// The functions below are never called, as vectorized is false here.
const noVectors = "ntt: no vector kernels on this platform"

func loadVector(uint32, []uint32, []uint64, *[2]multiplier)        { panic(noVectors) }
func splitVector(uint32, []uint32, []multiplier, int)              { panic(noVectors) }
func joinVector(uint32, []uint32, []multiplier, int)               { panic(noVectors) }
func splitLanesVector(_ uint32, _ []uint32, _, _, _ []multiplier)  { panic(noVectors) }
func joinLanesVector(_ uint32, _ []uint32, _, _, _ []multiplier)   { panic(noVectors) }
func combineVector(_, _ uint32, _ uint64, _ []uint32, _, _ []pair) { panic(noVectors) }
