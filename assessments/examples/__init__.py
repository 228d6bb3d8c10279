"""The published fisheries and the simulator."""
