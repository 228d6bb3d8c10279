"""Catch and effort by period, area and gear, with the counting rules applied."""
