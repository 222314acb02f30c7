"""The files of published benchmark sets."""
