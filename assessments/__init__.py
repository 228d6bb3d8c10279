"""From records to advice."""
