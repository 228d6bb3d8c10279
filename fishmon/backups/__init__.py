"""One archive of the whole installation, which opens into either database."""
