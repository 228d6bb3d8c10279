"""Relating surveys and lake readings to the catch rate."""
