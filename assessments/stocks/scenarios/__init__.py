"""Management scenarios."""
