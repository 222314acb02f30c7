"""Runs solves in worker processes, so that none holds up a page."""
