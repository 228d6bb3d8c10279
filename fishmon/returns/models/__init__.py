from fishmon.returns.models.monthly import Catch, MonthlyReturn, Night, ReturnVersion
from fishmon.returns.models.review import ReturnWarning
from fishmon.returns.models.totals import AgreedTotal

__all__ = ["AgreedTotal", "Catch", "MonthlyReturn", "Night", "ReturnVersion", "ReturnWarning"]
