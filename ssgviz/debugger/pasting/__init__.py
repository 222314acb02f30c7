"""Reads a vertex set out of whatever a solver printed."""
