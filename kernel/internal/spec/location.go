package spec

import (
	"errors"
	"path/filepath"
)

// dataDir returns the folder in which Jupyter looks for a user's kernels, by the
// rules of jupyter_core.paths.jupyter_data_dir.
func dataDir(goos string, getenv func(string) string) (string, error) {
	// The first of these variables that is set decides.
	type candidate struct{ variable, below string }
	candidates := []candidate{{"JUPYTER_DATA_DIR", ""}}
	switch goos {
	case "darwin":
		candidates = append(candidates, candidate{"HOME", "Library/Jupyter"})
	case "windows":
		candidates = append(candidates,
			candidate{"APPDATA", "jupyter"}, candidate{"JUPYTER_CONFIG_DIR", "data"}, candidate{"USERPROFILE", ".jupyter/data"})
	default:
		candidates = append(candidates, candidate{"XDG_DATA_HOME", "jupyter"}, candidate{"HOME", ".local/share/jupyter"})
	}
	for _, c := range candidates {
		if base := getenv(c.variable); base != "" {
			return filepath.Join(base, c.below), nil
		}
	}
	return "", errors.New("cannot find Jupyter's data folder without a home folder: set JUPYTER_DATA_DIR or give --prefix")
}
