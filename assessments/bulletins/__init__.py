"""The bulletin of each run."""
