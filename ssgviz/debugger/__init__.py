"""Explains and repairs a vertex set that the user proposes."""
