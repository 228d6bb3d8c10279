"""Outgoing mail: stored first, then sent until it is accepted or refused for good."""
