"""What everything rests on: people, the registry, returns, files and jobs."""

__version__ = "0.1.0"
