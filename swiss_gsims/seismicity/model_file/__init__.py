"""Model files: their keys, and reading them and the files that they name."""
