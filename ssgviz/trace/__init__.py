"""The plain, serialisable record of a run, which the stage plays."""
