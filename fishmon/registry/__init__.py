"""Fisheries, authorities, areas, gears, species, vessels, licences and closures."""
