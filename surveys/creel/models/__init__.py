from surveys.creel.models.anglers import (
    AnglerCatch,
    AnglerFactors,
    AnglerReturn,
    GateCount,
    RodCount,
)
from surveys.creel.models.creel import (
    ActivityCount,
    FrameCount,
    Interview,
    InterviewCatch,
    LandingSite,
)
from surveys.creel.models.questionnaire import Answer, Question, Response

__all__ = [
    "ActivityCount",
    "AnglerCatch",
    "AnglerFactors",
    "AnglerReturn",
    "Answer",
    "FrameCount",
    "GateCount",
    "Interview",
    "InterviewCatch",
    "LandingSite",
    "Question",
    "Response",
    "RodCount",
]
