"""What an algorithm is given and returns: the request, the clock and the fallback."""
