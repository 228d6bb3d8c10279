"""The steps of the monthly cycle, run by rising `ORDER`.

A module has a `TITLE`, and `run(cycle)` or `run_for_stock(cycle, stock)` or both. What these return
is frozen in the run under the module's name, where anyone may read it, so it holds only figures
that may be published. A step that raises `NotEstimable` leaves `{"reason": ...}` there instead.
Any other error is logged and reported, and the rest of the cycle goes on.
"""
