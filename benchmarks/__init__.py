"""Fishmon against plain baselines. `./run bench` runs them, and docs/speed.md has the figures."""
