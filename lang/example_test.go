package lang_test

import (
	"context"
	"fmt"
	"log"

	"github.com/dqrepl/dqrepl/lang"
)

// console prints results as text.
type console struct{}

func (console) Print(line string) error {
	_, err := fmt.Println(line)
	return err
}

func (c console) Result(r lang.Result) error {
	text, err := r.Text()
	if err != nil {
		return err
	}
	return c.Print(text)
}

func (console) Warn(message string) { log.Print(message) }

func (console) Progress(string, int, int) {}

func ExampleSession_Run() {
	session, err := lang.NewSession(lang.Options{})
	if err != nil {
		log.Fatal(err)
	}
	err = session.Run(context.Background(), "demo", "M = (t - i)(t - j); M\nnrom(M)", console{})
	fmt.Println(err)
	// Output:
	// t^2 - i*t - j*t + k
	// demo:2:1: nrom is not defined
	//     nrom(M)
	//     ^
	// hint: did you mean norm?
}
