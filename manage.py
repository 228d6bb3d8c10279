#!/usr/bin/env python3
"""The `fishmon` command, for a checkout."""

from fishmon.cli import main

if __name__ == "__main__":
    main()
