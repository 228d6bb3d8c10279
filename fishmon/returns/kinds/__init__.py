from fishmon.returns.kinds.totals import TotalsKind

KINDS = [TotalsKind()]
