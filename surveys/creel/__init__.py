"""Creel surveys, frame counts and angler returns."""
