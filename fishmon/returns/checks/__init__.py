"""What is impossible in a return is an error, and what is improbable is a warning."""

from fishmon.returns.checks.batch import Batch, Summary
from fishmon.returns.checks.errors import InvalidReturn, Problem
from fishmon.returns.checks.rules import Finding
from fishmon.returns.checks.screening import Screening, screen

__all__ = ["Batch", "Finding", "InvalidReturn", "Problem", "Screening", "Summary", "screen"]
