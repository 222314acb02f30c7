"""Many solves, gathered into rows of data."""
