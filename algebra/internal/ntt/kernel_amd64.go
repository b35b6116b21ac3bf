//go:build !purego

package ntt

//go:noescape
func loadVector(p uint32, dst []uint32, src []uint64, factors *[2]multiplier)

//go:noescape
func splitVector(p uint32, a []uint32, roots []multiplier, half int)

//go:noescape
func joinVector(p uint32, a []uint32, roots []multiplier, half int)

//go:noescape
func splitLanesVector(p uint32, a []uint32, fours, twos, ones []multiplier)

//go:noescape
func joinLanesVector(p uint32, a []uint32, fours, twos, ones []multiplier)

//go:noescape
func combineVector(p, inverse uint32, start uint64, dst []uint32, plus, minus []pair)
