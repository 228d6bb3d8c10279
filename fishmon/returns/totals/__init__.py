"""Agreed totals, entered by hand."""
