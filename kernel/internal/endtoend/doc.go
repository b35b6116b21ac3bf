// Package endtoend tests the built program as a kernel, with Jupyter's own
// clients. A test whose client is not installed is skipped, or fails when the
// variable CI is set.
package endtoend
