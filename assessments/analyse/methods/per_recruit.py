from assessments.analyse.columns import T0, TIME_UNIT
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.errors import BadInput
from assessments.analyse.options import SEED, Option
from assessments.analyse.report import Report, figure
from assessments.analyse.yield_charts import capture_axes, isopleth_charts
from assessments.methods.errors import NotEstimable
from assessments.methods.per_recruit import Fleet, Ogive, PerRecruit, Stock, analyse_per_recruit
from assessments.methods.per_recruit.isopleths import capture_isopleth
from fishmon.core.charts import Chart, Reference, Series
from fishmon.files.columns import Column, Type

MOST_FLEETS = 50


def run(data: Data, options: Options) -> Report:
    passed_on = ("linf_mm", "k", "t0", "weight_a", "weight_b", "max_age", "age_step", "time_unit")
    stock = Stock(
        **{name: options[name] for name in (*passed_on, "plus_group", "f_is_z_minus_m")},
        target_spr=options["target_spr"],
        natural_mortality=options["m"],
        natural_mortality_range=options["m_range"],
        maturity=Ogive(options["maturity_age"], options["maturity_width"]),
        fleets=_fleets(data, options),
    )
    result = analyse_per_recruit(stock, seed=options["seed"])
    rate = f"per {stock.time_unit}"
    points = [
        ("f_target", f"F at the target SPR of {stock.target_spr:.0%}", result.f_target),
        *((f"f_sb{n}", f"F_SB{n}", result.f_sb[n / 100]) for n in (25, 40, 50)),
        ("f_01", "F_0.1", result.f_01),
        ("f_max", "F_max", result.f_max),
    ]
    charts, notes = _curves(result, rate), ["The intervals reflect uncertainty in M alone."]
    try:
        charts += isopleth_charts(
            capture_isopleth(stock, points=40),
            capture_axes(stock.time_unit),
            stock.target_spr,
            "Now",
        )
    except NotEstimable as refusal:
        notes.append(f"There are no isopleths. {refusal.reason}")
    return Report(
        figures=[
            figure("f", "Current F", result.f, rate),
            figure("spr", "SPR", result.spr, "share of unfished"),
            figure(
                "spr_fine_step",
                "SPR with a fine age step",
                result.spr_fine_step,
                "share of unfished",
            ),
            figure("ypr", "Yield per recruit", result.ypr, "g"),
            *(figure(key, label, point.f, rate, point.reason) for key, label, point in points),
        ],
        charts=charts,
        warnings=result.warnings,
        notes=notes,
        units={"length": "mm", "weight": "g", "time": stock.time_unit},
    )


def _fleets(data: Data, options: Options) -> tuple[Fleet, ...]:
    single = options["f"], options["capture_age"]
    if "f" not in data:
        if None in single:
            raise BadInput("Give --f and --capture-age, or a file with a row for each fleet.")
        return (Fleet("the fleet", single[0], Ogive(single[1], options["capture_width"])),)
    if single != (None, None):
        raise BadInput("Give either a file of fleets, or --f and --capture-age, but not both.")
    if len(data["f"]) > MOST_FLEETS:
        raise BadInput(f"The file has {len(data['f']):,} fleets; the limit is {MOST_FLEETS}.")
    rows = zip(data["f"], data["a50"], data["width"], strict=True)
    return tuple(Fleet(f"fleet {i}", f, Ogive(*ogive)) for i, (f, *ogive) in enumerate(rows, 1))


def _curves(result: PerRecruit, rate: str) -> list[Chart]:
    curve, now = result.curve, Reference("Current F", result.f.value, "x")
    spr = Series(
        "SPR, over the range of M", curve.f, curve.spr, "curve", curve.spr_low, curve.spr_high
    )
    target = Reference("Target", result.target_spr, tone="bad")
    ypr = Series("Yield per recruit", curve.f, curve.ypr, "curve")
    return [
        Chart("Spawning potential", f"F ({rate})", "SPR (share of unfished)", [spr], [now, target]),
        Chart("Yield per recruit", f"F ({rate})", "Yield per recruit (g)", [ypr], [now]),
    ]


_WIDTH = "Of the logistic ogive. 0 is a knife edge."
METHOD = Method(
    name="per-recruit",
    title="Yield and spawners per recruit",
    group="Yield and reference points",
    summary="SPR, yield per recruit, reference points and isopleths. Give one fleet by its "
    "options, or several in a file.",
    assumes="A steady state with constant M, and recruitment that does not depend on the spawners.",
    reference="Weyl (1998), ch. 6; Kanyerere (2003), ch. 5",
    run=run,
    file_optional=True,
    columns=(
        Column(
            "f",
            Type.NUMBER,
            ("fishing mortality",),
            minimum=0,
            help="A fleet's F on fully selected fish.",
        ),
        Column("a50", Type.NUMBER, help="The age at which it selects half the fish."),
        Column("width", Type.NUMBER, minimum=0, help="The width of its logistic ogive."),
    ),
    options=(
        Option("linf_mm", "L∞ (mm)", required=True, positive=True),
        Option("k", "K", required=True, positive=True),
        T0,
        TIME_UNIT,
        Option("weight_a", "Length-weight a", help="Grams from mm.", required=True, positive=True),
        Option("weight_b", "Length-weight b", default=3.0, positive=True),
        Option("m", "Natural mortality", required=True, positive=True),
        Option("m_range", "Plausible range of M", "range", "By default, ±25%.", positive=True),
        Option("maturity_age", "Age at 50% maturity", required=True, minimum=0),
        Option("maturity_width", "Width of maturity", help=_WIDTH, default=0.0, minimum=0),
        Option("max_age", "Maximum age", required=True, positive=True),
        Option("f", "Fishing mortality", help="Of a single fleet.", minimum=0),
        Option("capture_age", "Age at 50% capture", help="Of a single fleet.", minimum=0),
        Option("capture_width", "Width of selectivity", help=_WIDTH, default=0.0, minimum=0),
        Option("target_spr", "Target SPR", help="A share of 1.", default=0.4, positive=True),
        Option("age_step", "Age step", help="By default, too fine to matter.", positive=True),
        Option("plus_group", "Let fish outlive the maximum age", "flag"),
        Option(
            "f_is_z_minus_m", "F was found as Z − M", "flag", "Another M then implies another F."
        ),
        SEED,
    ),
)
