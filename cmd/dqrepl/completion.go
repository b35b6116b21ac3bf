package main

import "github.com/spf13/cobra"

// addCompletionCommand adds cobra's "completion SHELL". Left to itself, that
// answers an unknown shell with its help and status 0, which the user would
// save as the completion script.
func addCompletionCommand(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	completion, _, err := root.Find([]string{"completion"})
	cobra.CheckErr(err)
	completion.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
}

// suggest tells shell completion the values of a flag.
func suggest(cmd *cobra.Command, flag string, directive cobra.ShellCompDirective, values ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, directive)))
}
