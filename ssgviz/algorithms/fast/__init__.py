"""The stages of `auto`. docs/solver.md gives the argument for each."""
