"""What an algorithm is given and returns: the clock, the fallback and the runner."""
