"""Starting the server, and its middleware."""
