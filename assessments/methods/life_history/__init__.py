"""Condition, breeding and diet."""
