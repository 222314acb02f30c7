"""The files of graph tools."""
