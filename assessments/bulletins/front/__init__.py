"""Page one, which is enough for a manager."""
