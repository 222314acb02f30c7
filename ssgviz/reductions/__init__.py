"""One file a construction: build it, map a solution forward, map it back."""
