"""A child of `serve`. It runs jobs until none is ready, and never outlives its parent."""

import os
import threading

import django


def _exit_with_parent() -> None:
    os.read(0, 1)  # the parent never writes, so this returns when its end of the pipe closes
    os._exit(1)


def main() -> None:
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    if hasattr(os, "nice"):
        os.nice(5)  # people waiting for a page come first
    django.setup()
    from fishmon.jobs.running import run_ready_jobs

    run_ready_jobs()


if __name__ == "__main__":
    main()
