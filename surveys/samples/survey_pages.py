from django.utils.translation import gettext_lazy as _

from surveys.common.declarations import Part, Section, Survey
from surveys.samples import checks, forms

LENGTHS = Survey(
    slug="lengths",
    title=_("Length samples"),
    noun=_("length sample"),
    form=forms.LengthSampleForm,
    key=(*forms.TAKEN, "sample", "length_type"),
    parts=[Part("lengths", forms.LengthCountForm, _("Lengths"), blank_rows=0)],
    columns=[
        (_("Area"), lambda sample: sample.area),
        (_("Gear"), lambda sample: sample.gear),
        (_("Fish"), lambda sample: sum(row.count for row in sample.lengths.all())),
    ],
    warnings=checks.length_sample_warnings,
    carried_over=(*forms.TAKEN, "length_type", "class_mm"),
)

FISH = Survey(
    slug="fish",
    title=_("Single fish"),
    noun=_("fish"),
    form=forms.FishForm,
    key=("date", "species", "place", "specimen"),
    parts=[
        Part("readings", forms.AgeReadingForm, _("Age readings"), 1, _("One for each reader.")),
        Part("stomach", forms.StomachItemForm, _("Stomach contents"), 1),
    ],
    columns=[
        (_("Length (mm)"), lambda fish: fish.length_mm),
        (_("Weight (g)"), lambda fish: fish.weight_g),
        (_("Sex"), lambda fish: fish.get_sex_display() or None),
        (_("Readings"), lambda fish: len(fish.readings.all())),
    ],
    warnings=checks.fish_warnings,
    carried_over=(*forms.TAKEN, "length_type"),
)

SECTIONS = [
    Section(
        slug="samples",
        title=_("Fish samples"),
        order=57,
        results="surveys.samples.results.blocks",
        surveys=[LENGTHS, FISH],
    )
]
