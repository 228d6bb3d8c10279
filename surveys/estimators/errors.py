"""How a survey estimator says that it can give no figure."""


class SurveyError(ValueError):
    """The data cannot support the figure. The message gives the reason, fit to show to users."""
