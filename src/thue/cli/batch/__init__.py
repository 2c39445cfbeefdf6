"""One question over many files, each in a process of its own."""
