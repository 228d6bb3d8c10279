"""Growth and age."""
