"""The results pages of lift-net transects and of trawl surveys."""
