"""Runs users' solvers, so that whatever they do comes back as an answer. The app never imports this."""
