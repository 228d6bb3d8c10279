"""Monthly returns, their checks and review, and agreed totals."""
