"""Catch rates made comparable between months, and between gears."""
