"""Everything that can be done to a return. Each checks permission, and audits the change."""

from fishmon.returns.actions.preparing import preview_return
from fishmon.returns.actions.reviewing import (
    answer_query,
    approve_return,
    approve_returns,
    query_return,
    reject_return,
)
from fishmon.returns.actions.sending import Receipt, amend_return, submit_return

__all__ = [
    "Receipt",
    "amend_return",
    "answer_query",
    "approve_return",
    "approve_returns",
    "preview_return",
    "query_return",
    "reject_return",
    "submit_return",
]
