"""The search for the smallest instance on which a solver fails."""
