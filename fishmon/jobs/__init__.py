"""Due work, leases and outgoing mail."""
