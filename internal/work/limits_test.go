package work

import (
	"strings"
	"testing"
)

func TestARefusalTellsAForecastFromACount(t *testing.T) {
	for want, refused := range map[string]func(*Job){
		"degree limit: this needs 2000000,":                      func(j *Job) { j.Require(Degree, 2e6) },
		"digits limit: this needs an estimated 3010300 or more,": func(j *Job) { j.RequireBits(1, 1e7) },
		"size limit: this needs an estimated 800000000 or more,": func(j *Job) { j.RequireBits(1e8, 64) },
		"size limit: this needs an estimated 900000000 or more,": func(j *Job) { j.Require(Size, 9e8) },
		"digits limit: this needs more than 10^15,":              func(j *Job) { j.RequireBits(1, 1e30) },
	} {
		err := Run(t.Context(), func(j *Job) error {
			refused(j)
			return nil
		})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
