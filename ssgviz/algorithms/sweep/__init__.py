"""The sweep: an exact table for any DAG, which decides one vertex at a time."""
