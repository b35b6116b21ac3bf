//go:build !unix

package main

import "os"

// peakBytes is 0 where it is not known.
func peakBytes(*os.ProcessState) int64 { return 0 }
