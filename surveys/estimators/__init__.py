"""Survey arithmetic, with no Django."""
