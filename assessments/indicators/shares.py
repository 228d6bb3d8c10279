from typing import Any


def is_over_share(row: dict[str, Any]) -> bool:
    """For one authority in a run's `results["shares"]`. Shares are agreed in whole percentages,
    so less than half a point above is not over."""
    share, agreed = row["share"], row["agreed_share"]
    return share is not None and agreed is not None and share - agreed >= 0.005
