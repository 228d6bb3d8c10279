"""The monthly cycle."""
