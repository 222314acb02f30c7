"""The notation that people type, in a file or in the text pane."""
