import re
from collections import Counter
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from surveys.common.forms import SurveyForm
from surveys.common.models import Parts
from surveys.samples.models import (
    LONGEST_MM,
    SHORTEST_MM,
    AgeReading,
    Fish,
    LengthCount,
    LengthSample,
    StomachItem,
)

TAKEN = ("date", "species", "source", "area", "gear", "place")
LENGTH = re.compile(r"([0-9]{1,5}(?:\.[0-9]{1,6})?)(?:[x×*]([0-9]{1,6}))?")


class LengthSampleForm(SurveyForm):
    """Lengths are typed in one box, as they are called out, since a sample has hundreds."""

    lengths = forms.CharField(
        label=_("Lengths (mm)"),
        help_text=_("With spaces between. 52x7 means seven fish of 52 mm."),
        widget=forms.Textarea({"autocomplete": "off", "spellcheck": "false"}),
        max_length=100_000,
    )

    class Meta:
        model = LengthSample
        fields = [*TAKEN, "sample", "length_type", "class_mm", "catch_kg", "sampled_kg", "note"]

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        if self.instance.pk:
            rows = self.instance.lengths.all()
            self.initial["lengths"] = " ".join(f"{r.length_mm:.15g}x{r.count}" for r in rows)

    def clean_lengths(self) -> Counter[float]:
        counts: Counter[float] = Counter()
        text = re.sub(r"\s*([x×*])\s*", r"\1", " ".join(self.cleaned_data["lengths"].split()))
        for word in re.sub(r";|,(?= |$)", " ", text.lower()).split():
            # "52,53" may be two fish, so a comma is a decimal mark only before a single digit.
            found = LENGTH.fullmatch(re.sub(r",(?=[0-9](?![0-9]))", ".", word))
            if not found or not SHORTEST_MM <= float(found[1]) <= LONGEST_MM:
                raise forms.ValidationError(
                    _("“%s” is not a length. Write lengths like 52 53.5 54x7") % word[:30]
                )
            counts[float(found[1])] += int(found[2] or 1)
        return counts

    def given_parts(self) -> Parts:
        counts = sorted(self.cleaned_data["lengths"].items())
        return {"lengths": [LengthCount(length_mm=mm, count=count) for mm, count in counts]}


class LengthCountForm(SurveyForm):
    class Meta:
        model = LengthCount
        fields = ["length_mm", "count"]


class FishForm(SurveyForm):
    class Meta:
        model = Fish
        fields = [
            *TAKEN,
            *("specimen", "length_mm", "length_type", "weight_g"),
            *("sex", "stage", "mature", "gonad_g", "eggs", "stomach_empty", "note"),
        ]


class AgeReadingForm(SurveyForm):
    class Meta:
        model = AgeReading
        fields = ["reader", "age", "age_unit", "margin", "radius", "ring_radii"]


class StomachItemForm(SurveyForm):
    class Meta:
        model = StomachItem
        fields = ["prey", "prey_count", "prey_g"]
