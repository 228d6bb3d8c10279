"""Cove samples and shoreline counts."""
