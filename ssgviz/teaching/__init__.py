"""The course: lessons, the map of results, the errata and the challenge."""
