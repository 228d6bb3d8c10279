"""Parameter sets and the workbench."""
