"""Stock-assessment arithmetic, with no Django."""
