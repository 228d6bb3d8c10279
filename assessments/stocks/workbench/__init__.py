"""Runs the described methods on stored samples or uploads, and keeps the results."""
