"""Lift-net transects and trawl stations."""
