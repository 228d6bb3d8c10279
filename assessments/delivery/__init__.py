"""Getting bulletins to managers, and returns out of fishers, every month and unattended."""
