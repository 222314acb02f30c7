"""One file a lesson. Each has the reader try by hand, see the obvious way fail, and then meet the idea."""
