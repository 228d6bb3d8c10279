"""The fisher's pages."""
