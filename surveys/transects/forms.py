from surveys.common.forms import SurveyForm
from surveys.transects.models import Stratum, TransectCatch, TransectStation, TrawlCatch, TrawlHaul

POSITION = ("latitude", "longitude", "depth_m")


class TransectStationForm(SurveyForm):
    details = ("month_only", "visit", *POSITION, "net_mouth_m2", "total_g", "subsample_g")

    class Meta:
        model = TransectStation
        fields = [
            *("date", "month_only", "basin", "station", "visit", "hauls", *POSITION),
            *("net_mouth_m2", "total_g", "subsample_g", "note"),
        ]


class TransectCatchForm(SurveyForm):
    class Meta:
        model = TransectCatch
        fields = ["species", "weight_g", "density_kg_ha", "preserved"]


class StratumForm(SurveyForm):
    class Meta:
        model = Stratum
        fields = ["name", "basin", "area_km2"]


class TrawlHaulForm(SurveyForm):
    details = ("month_only", "visit", *POSITION)

    class Meta:
        model = TrawlHaul
        fields = [
            *("date", "month_only", "stratum", "station", "visit", *POSITION),
            *("speed_knots", "minutes", "opening_m", "total_kg", "subsample_kg", "note"),
        ]


class TrawlCatchForm(SurveyForm):
    class Meta:
        model = TrawlCatch
        fields = ["species", "weight_kg"]
