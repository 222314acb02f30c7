"""Spreadsheets and delimited text: task lists, edge lists and matrices."""
