from django.conf import settings
from rest_framework.throttling import UserRateThrottle


class RateLimit(UserRateThrottle):
    """One allowance for each person, shared by all their tokens."""

    def get_rate(self) -> str:
        return f"{settings.API_REQUESTS_PER_MINUTE}/minute"
