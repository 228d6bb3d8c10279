"""Seeded, invented fisheries whose true state is known. Nothing here needs Django."""

from assessments.examples.simulator.creel_lake import CreelLake
from assessments.examples.simulator.rig_lake import RigLake
from assessments.examples.simulator.settings import Settings, SimulationError

__all__ = ["CreelLake", "RigLake", "Settings", "SimulationError"]
