from fishmon.returns.kinds.returns import ReturnsKind
from fishmon.returns.kinds.totals import TotalsKind

KINDS = [ReturnsKind(), TotalsKind()]
