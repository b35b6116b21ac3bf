package display

import "github.com/dqrepl/dqrepl/lang"

// Discard is a lang.Output that shows nothing.
type Discard struct{}

func (Discard) Print(string) error        { return nil }
func (Discard) Result(lang.Result) error  { return nil }
func (Discard) Warn(string)               {}
func (Discard) Progress(string, int, int) {}

// Capture is a lang.Output that shows nothing and keeps the last value.
type Capture struct {
	Discard
	Bundle map[string]string
}

func (c *Capture) Result(result lang.Result) (err error) {
	c.Bundle, err = result.Bundle()
	return err
}
