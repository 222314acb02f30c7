"""One file an algorithm, each with its pseudocode and narration."""
