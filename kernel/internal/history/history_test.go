package history

import (
	"strings"
	"testing"
)

func TestOldEntriesAreForgotten(t *testing.T) {
	var log Log
	for line := 1; line <= maxEntries+5; line++ {
		log.Add(Entry{Line: line, Input: "x"})
	}
	if all := log.All(); len(all) != maxEntries || all[0].Line != 6 {
		t.Errorf("%d entries from line %d", len(all), all[0].Line)
	}
	log.Add(Entry{Input: strings.Repeat("x", maxBytes+1)})
	log.Add(Entry{Input: "y"})
	if all := log.All(); len(all) != 1 || all[0].Input != "y" {
		t.Errorf("%d entries after a huge one", len(all))
	}
}
