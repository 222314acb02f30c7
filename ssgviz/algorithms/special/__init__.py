"""The polynomial cases."""
