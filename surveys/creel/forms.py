import uuid
import zlib
from datetime import time
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from fishmon.core.months import parse_month
from surveys.common.forms import SurveyForm
from surveys.common.models import Parts
from surveys.creel import models
from surveys.estimators.creel_schedule import FEWEST_DAYS, MOST_COUNTS_A_DAY


class GearForm(SurveyForm):
    """Shows each gear with its unit of effort, which decides what is to be entered."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        gears: Any = self.fields["gear"]
        gears.label_from_instance = lambda gear: f"{gear.name} ({gear.effort_unit})"


class NumberedForm(SurveyForm):
    """A record with no number of its own takes one from the key that makes a retry safe."""

    number: str  # the field that holds it

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        field = self.fields[self.number]
        field.required, field.label = not self.instance._state.adding, _("Number")
        field.help_text = _("From the paper form. Leave it blank if there is none.")

    def clean(self) -> dict[str, Any] | None:
        if self.cleaned_data.get(self.number) == "":
            key = self.data.get("submission_key") or uuid.uuid4().hex
            self.cleaned_data[self.number] = f"F{zlib.crc32(key.encode()):08x}"
        return super().clean()


class LandingSiteForm(SurveyForm):
    class Meta:
        model = models.LandingSite
        fields = ["area", "name"]


class ActivityCountForm(GearForm):
    class Meta:
        model = models.ActivityCount
        fields = ["date", "time", "area", "gear", "fishers", "note"]


class InterviewForm(NumberedForm, GearForm):
    number = "interview"
    complete = forms.TypedChoiceField(
        label=_("Trip"),
        choices=[(True, _("Finished (met on landing)")), (False, _("Still fishing (roving)"))],
        coerce=lambda chosen: chosen == "True",
    )

    class Meta:
        model = models.Interview
        fields = [
            *("date", "area", "site", "interview", "gear", "complete"),
            *("fishers", "effort", "total_kg", "note"),
        ]


class CatchForm(SurveyForm):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        species: Any = self.fields["species"]
        species.label_from_instance = lambda one: one.common_name


class InterviewCatchForm(CatchForm):
    class Meta:
        model = models.InterviewCatch
        fields = ["species", "catch_kg"]


class FrameCountForm(GearForm):
    class Meta:
        model = models.FrameCount
        fields = [
            *("date", "area", "gear", "canoes", "fishers"),
            *("days_per_week", "effort_per_day", "note"),
        ]


class QuestionForm(SurveyForm):
    class Meta:
        model = models.Question
        fields = ["text", "choices", "retired"]


class AnswerForm(SurveyForm):
    class Meta:
        model = models.Answer
        fields = ["question", "choice"]


class ResponseForm(NumberedForm):
    """Has a field for each question now asked, and for any other that this form answered."""

    number = "response"

    class Meta:
        model = models.Response
        fields = ["date", "area", "response", "gear", "note"]

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        stored = self.instance.answers.all() if self.instance.pk else []
        given = {answer.question_id: answer.choice for answer in stored}
        self.questions = {
            f"question_{question.pk}": question
            for question in models.Question.objects.filter(fishery=self.fishery)
            if not question.retired or question.pk in given
        }
        for name, question in self.questions.items():
            self.fields[name] = forms.ChoiceField(
                label=question.text,
                choices=[("", _("No answer")), *((one, one) for one in question.options)],
                initial=given.get(question.pk),
                required=False,
            )

    def given_parts(self) -> Parts:
        answers = [
            models.Answer(question=question, choice=self.cleaned_data[name])
            for name, question in self.questions.items()
            if self.cleaned_data.get(name)
        ]
        return {"answers": answers}


class AnglerReturnForm(NumberedForm):
    number = "card"

    class Meta:
        model = models.AnglerReturn
        fields = ["date", "card", "angler_days", "note"]


class AnglerCatchForm(CatchForm):
    class Meta:
        model = models.AnglerCatch
        fields = ["species", "catch_kg"]


class GateCountForm(SurveyForm):
    class Meta:
        model = models.GateCount
        fields = ["date", "gate", "visitors", "note"]


class RodCountForm(SurveyForm):
    class Meta:
        model = models.RodCount
        fields = ["date", "site_rods", "lake_rods", "note"]


class AnglerFactorsForm(SurveyForm):
    class Meta:
        model = models.AnglerFactors
        fields = ["date", "share_fishing", "rods_each", "intercept", "slope", "note"]
        labels = {"date": _("In force from")}


class ScheduleForm(forms.Form):
    month = forms.CharField(label=_("Month"), widget=forms.TextInput({"type": "month"}))
    days = forms.IntegerField(label=_("Days in each area"), min_value=FEWEST_DAYS, max_value=31)
    counts_a_day = forms.IntegerField(
        label=_("Counts a day"), min_value=1, max_value=MOST_COUNTS_A_DAY
    )
    day_starts = forms.TimeField(
        label=_("Fishing starts"), widget=forms.TimeInput({"type": "time"}, format="%H:%M")
    )
    seed = forms.IntegerField(label=_("Seed"), min_value=0, max_value=999_999_999)

    DEFAULTS = {"days": 6, "counts_a_day": 2, "day_starts": time(6), "seed": 1}

    def clean_month(self) -> Any:
        try:
            return parse_month(self.cleaned_data["month"])
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None
