"""The one error by which a method declines to give a figure."""


class NotEstimable(ValueError):
    """The data cannot support the figure asked for.

    The message is a whole sentence that says why, fit to be shown in place of the figure.
    """

    @property
    def reason(self) -> str:
        return str(self)
