"""A module for each row of the table. Each has `measure(bench)`, which yields its findings."""
