"""The Python side of the code in static/."""
