"""Arguments that several algorithms share, each drawn with the numbers of the run on the stage."""
