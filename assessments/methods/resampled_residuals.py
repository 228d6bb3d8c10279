"""Bootstrap errors for fits to short series."""

import numpy as np

from assessments.methods.estimate import Floats


def resampled_residuals(
    residuals: Floats, parameters: int, count: int, rng: np.random.Generator
) -> Floats:
    """`count` rows of residuals drawn with replacement, widened as Student's t is.

    A plain residual bootstrap of seven points gives intervals far too narrow. Scaling each row
    by √(n / χ²) restores the variance lost to the fit, and adds the doubt about that variance.
    """
    size = residuals.size
    scale = np.sqrt(size / rng.chisquare(size - parameters, (count, 1)))
    return rng.choice(residuals, (count, size)) * scale
