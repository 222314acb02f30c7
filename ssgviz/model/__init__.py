"""Instances, the four problems and their definitions. Nothing here solves or draws."""
