from fishmon.returns.api.returns import ReturnViewSet
from fishmon.returns.api.totals import TotalViewSet

VIEWSETS = {"returns": ReturnViewSet, "totals": TotalViewSet}
