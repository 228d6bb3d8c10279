"""People, roles, and who may see what."""
