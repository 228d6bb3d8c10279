"""Length frequencies and single fish."""
