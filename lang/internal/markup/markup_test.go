package markup

import "testing"

func TestMarkup(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{LaTeXText("a}$\\end\n"), `\text{a}\}\$\backslash \text{end }`},
		{LaTeXName("norm(D)"), `\nu(D)`},
		{LaTeXName("Q' D g'"), `Q^{*} D g'`},
		{LaTeXName("gL"), `g_{L}`},
		{LaTeXName("x}"), `\text{x}\}`},
		{MarkdownText("*<b>$"), "&#42;&#60;b&#62;<span>&#36;</span>"},
		{MarkdownProse("A test: M = c Q + eps D is a paper's, and so is norm(D)."), `A test: $M = c Q + \varepsilon  D$ is a paper's, and so is $\nu(D)$.`},
		{MarkdownCode("```"), "````\n```\n````"},
	} {
		if c.got != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}
