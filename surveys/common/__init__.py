"""What the pages of every survey share."""
