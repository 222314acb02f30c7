"""What users keep: the workspace, its share links and its autosaves."""
