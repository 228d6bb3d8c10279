"""Production, recruitment, and the yield that a stock or a lake might give."""
