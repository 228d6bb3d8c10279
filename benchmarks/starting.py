"""Apart from the rest, since a new process must run this before it imports any model."""

import os

import django


def start_django(environment: dict[str, str]) -> None:
    os.environ |= environment
    django.setup()
