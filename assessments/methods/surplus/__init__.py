"""Surplus production: Schaefer's and Fox's models, in equilibrium and dynamic."""
