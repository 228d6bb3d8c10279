"""Lake level, area and weather."""
