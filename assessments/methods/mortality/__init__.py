"""Mortality and selectivity."""
