"""The parts of `cp-sat`: the 0/1 models, the call to OR-Tools, and the narration."""
