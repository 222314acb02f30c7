"""One run of a user's function, line by line, as a trace."""
