from assessments.analyse.columns import in_unit
from assessments.analyse.data import Data
from assessments.methods.frequencies import heaping_warning


def heaping_warnings(data: Data) -> list[str]:
    if not data.unit("length"):
        return []
    warning = heaping_warning(in_unit(data, "length", "mm"), data.get("count"))
    return [warning] if warning else []
