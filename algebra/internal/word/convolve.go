package word

// blockLength is the number of coefficients of a product that are summed up side by side.
const blockLength = 16

// Convolves reports whether Convolve can multiply polynomials whose shorter one has this
// length. Then it takes a third of the time of one Dot for each coefficient.
func (m Modulus) Convolves(length int) bool {
	return Vectorized && m.P < narrowLimit && blockLength/2 <= length && length <= narrowTerms
}

// Convolve returns the first count coefficients of a·b, which must have that many.
func (m Modulus) Convolve(a, b []uint64, count int) []uint64 {
	const margin = blockLength - 1
	padded, product := make([]uint64, len(b)+2*margin), make([]uint64, count)
	copy(padded[margin:], b)
	var sums [blockLength]uint64
	for start := 0; start < count; start += blockLength {
		first, last := max(0, start-len(b)+1), min(len(a)-1, start+margin)
		convolveVector(&sums, a[first:last+1], padded[margin+start-last:margin+start-first+blockLength])
		for k, sum := range sums[:min(blockLength, count-start)] {
			product[start+k] = m.Mont(m.Redc(0, sum))
		}
	}
	return product
}
