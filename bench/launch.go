package main

import (
	"fmt"
	"os"
	"os/exec"
	"time"
)

// launchCommand makes this program run another, and print its time and peak memory.
// A child's peak starts at its parent's, so the parent must be a fresh, small process.
const launchCommand = "internal-launch"

func launch(outputFile string, command []string) error {
	output, err := os.Create(outputFile)
	if err != nil {
		return err
	}
	defer output.Close()
	child := exec.Command(command[0], command[1:]...)
	child.Stdout, child.Stderr = output, os.Stderr
	start := time.Now()
	if err := child.Run(); err != nil {
		return err
	}
	fmt.Println(time.Since(start).Seconds(), peakBytes(child.ProcessState))
	return nil
}
