"""Finds out why a vertex set, or the program that chose it, is wrong."""
