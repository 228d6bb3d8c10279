from operator import attrgetter

from django.utils.translation import gettext_lazy as _

from fishmon.core.figures import amount
from surveys.common.declarations import Page, Part, Section, Survey
from surveys.creel import checks, forms

AREA = (_("Area"), attrgetter("area.name"))
GEAR = (_("Gear"), attrgetter("gear.name"))
CATCH = (_("Catch (kg)"), attrgetter("whole_kg"))
OFFLINE = "creel/offline_entry.html"
NO_CATCH = _("Leave the rows blank if nothing was caught.")

COUNTS = Survey(
    slug="creel-counts",
    title=_("Counts"),
    noun=_("count"),
    form=forms.ActivityCountForm,
    entry_template=OFFLINE,
    key=["date", "time", "area", "gear"],
    columns=[AREA, GEAR, (_("Fishers"), attrgetter("fishers"))],
    warnings=checks.count_warnings,
    carried_over=["date", "area"],
)
INTERVIEWS = Survey(
    slug="creel-interviews",
    title=_("Interviews"),
    noun=_("interview"),
    form=forms.InterviewForm,
    entry_template=OFFLINE,
    key=["date", "area", "gear", "interview"],
    parts=[Part("catches", forms.InterviewCatchForm, _("Catch"), blank_rows=4, hint=NO_CATCH)],
    columns=[
        AREA,
        GEAR,
        (_("Trip"), lambda trip: _("Finished") if trip.complete else _("Unfinished")),
        (_("Effort"), lambda trip: f"{amount(trip.effort)} × {trip.gear.effort_unit}"),
        CATCH,
    ],
    warnings=checks.interview_warnings,
    carried_over=["date", "area", "site", "gear", "complete"],
)
FRAMES = Survey(
    slug="frame-counts",
    title=_("Frame counts"),
    noun=_("frame count"),
    form=forms.FrameCountForm,
    key=["date", "area", "gear"],
    columns=[
        AREA,
        GEAR,
        (_("Canoes"), attrgetter("canoes")),
        (_("Fishers"), attrgetter("fishers")),
    ],
    warnings=checks.frame_warnings,
    carried_over=["date", "area"],
)
SITES = Survey(
    slug="landing-sites",
    title=_("Landing sites"),
    noun=_("landing site"),
    form=forms.LandingSiteForm,
    key=["area", "name"],
    columns=[AREA],
    carried_over=["area"],
)
QUESTIONS = Survey(
    slug="creel-questions",
    title=_("Questions"),
    noun=_("question"),
    form=forms.QuestionForm,
    key=["text"],
    columns=[
        (_("Choices"), attrgetter("choices")),
        (_("Asked"), lambda question: _("No longer") if question.retired else _("Yes")),
    ],
)
RESPONSES = Survey(
    slug="creel-responses",
    title=_("Responses"),
    noun=_("response"),
    form=forms.ResponseForm,
    entry_template=OFFLINE,
    key=["date", "area", "response"],
    parts=[Part("answers", forms.AnswerForm, _("Answers"), blank_rows=0)],
    columns=[AREA, (_("Answers"), lambda response: len(response.answers.all()))],
    carried_over=["date", "area"],
)
ANGLER_RETURNS = Survey(
    slug="angler-returns",
    title=_("Angler returns"),
    noun=_("angler return"),
    form=forms.AnglerReturnForm,
    key=["date", "card"],
    parts=[Part("catches", forms.AnglerCatchForm, _("Catch"), blank_rows=3, hint=NO_CATCH)],
    columns=[(_("Angler-days"), attrgetter("angler_days")), CATCH],
    warnings=checks.angler_warnings,
    carried_over=["date"],
)
GATE_COUNTS = Survey(
    slug="gate-counts",
    title=_("Gate counts"),
    noun=_("gate count"),
    form=forms.GateCountForm,
    key=["date", "gate"],
    columns=[(_("Visitors"), attrgetter("visitors"))],
    carried_over=["date"],
)
ROD_COUNTS = Survey(
    slug="rod-counts",
    title=_("Rod counts"),
    noun=_("rod count"),
    form=forms.RodCountForm,
    key=["date"],
    columns=[
        (_("At the gated sites"), attrgetter("site_rods")),
        (_("On the whole lake"), attrgetter("lake_rods")),
    ],
)
ANGLER_FACTORS = Survey(
    slug="angler-factors",
    title=_("Raising factors"),
    noun=_("set of factors"),
    form=forms.AnglerFactorsForm,
    key=["date"],
    columns=[
        (_("Share who fish"), attrgetter("share_fishing")),
        (_("Rods each"), attrgetter("rods_each")),
    ],
)

CREEL = Section(
    slug="creel",
    title=_("Creel"),
    order=52,
    results="surveys.creel.results.creel.results",
    surveys=[COUNTS, INTERVIEWS, FRAMES, SITES],
    links=[(_("Schedule"), "creel:schedule")],
)
SECTIONS = [
    CREEL,
    Section(
        slug="questionnaire",
        title=_("Questionnaire"),
        order=53,
        results="surveys.creel.results.questionnaire.results",
        surveys=[RESPONSES, QUESTIONS],
    ),
    Section(
        slug="anglers",
        title=_("Anglers"),
        order=54,
        results="surveys.creel.results.anglers.results",
        surveys=[ANGLER_RETURNS, GATE_COUNTS, ROD_COUNTS, ANGLER_FACTORS],
    ),
]
PAGES = [
    Page(
        section="creel",
        slug="frame-effort",
        title=_("Frame effort"),
        results="surveys.creel.results.frames.results",
    )
]
