from fishmon.registry.api.closures import ClosureViewSet
from fishmon.registry.api.fisheries import FisheriesViewSet
from fishmon.registry.api.fleet import LicenceViewSet, OperatorViewSet, VesselViewSet

VIEWSETS = {
    "fisheries": FisheriesViewSet,
    "operators": OperatorViewSet,
    "vessels": VesselViewSet,
    "licences": LicenceViewSet,
    "closures": ClosureViewSet,
}
