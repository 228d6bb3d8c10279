import pytest
from django.core.exceptions import PermissionDenied

from assessments.stocks.parameters import Parameters
from assessments.stocks.versions import add_parameter_set
from fishmon.accounts.actors import SYSTEM
from fishmon.core.errors import Refused
from fishmon.core.models import AuditEntry
from fishmon.registry.definition.importing import import_fishery
from fishmon.registry.models import Fishery
from tests.support.lake import EXAMPLES, example_fishery

pytestmark = pytest.mark.django_db


@pytest.fixture
def load(tmp_path):
    def load(old="", new="", example="kariba", encoding="utf-8", **options):
        text = (EXAMPLES / example / "fishery.toml").read_text("utf-8")
        assert old in text
        path = tmp_path / "fishery.toml"
        path.write_text(text.replace(old, new), encoding)
        return import_fishery(path=path, **{"actor": SYSTEM} | options)

    return load


@pytest.mark.parametrize("example", ["kariba", "chicamba", "malawi", "small"])
def test_importing_twice_changes_nothing(load, example):
    assert load(example=example).changes
    entries = AuditEntry.objects.count()
    assert load(example=example).changes == []
    assert AuditEntry.objects.count() == entries


def test_every_key_of_the_kariba_file_is_stored():
    kariba = example_fishery("kariba")
    assert (kariba.net_mouth_m2, kariba.preserved_weight_factor) == (7.1, 0.92)
    assert [(a.code, a.effort_share) for a in kariba.authorities.all()] == [
        ("ZW", 0.5),
        ("ZM", 0.5),
    ]
    assert [gear.power for gear in kariba.gears.all()] == [1, 1.5, 2]
    assert kariba.areas.get(name="Kariba").basin.name == "Sanyati"
    stock = kariba.stocks.get().latest_set().parameters
    assert (stock.time_unit, stock.surplus.first_year) == ("month", 1977)
    assert stock.biomass_from_catch.slope == 20471.2
    assert stock.fleets[0].selectivity.a50 == 3.5


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "power = 1.5",
            "powr = 1.5",
            r"line 26, gears\[2\].powr: unknown key; did you mean 'power'",
        ),
        ("power = 1.5", "power = -1.5", r"line 26, .*greater than 0, not -1.5"),
        ("power = 1.5", "power = nan", r"line 26, gears\[2\].power"),
        ("power = 1.5", "power = true", r"line 26, gears\[2\].power"),
        ('"Bumi", authority = "ZW"', '"Bumi", authority = "ZX"', r"line 15, .*no authority 'ZX'"),
        ('name = "Bumi"', 'name = "kariba"', r"line 15, .*'kariba' is listed twice"),
        ("Africa/Harare", "Africa/Harar", r"line 3, timezone: .*did you mean 'Africa/Harare'"),
        ('["A", "B", "C"]', '["A", "D"]', r"line 55, stocks\[1\].fleets\[1\].gears: .*no gear 'D'"),
        ("k = 0.254, ", "", r"line 46, stocks\[1\].growth.k: this key is needed"),
        ("limit_spr = 0.25", "limit_spr = 25", r"line 43, stocks\[1\].limit_spr"),
        ("age_step = 0.01", "age_step = 1e-9", r"age_step must divide max_age"),
        ('["Tigerfish"]', '["kapenta"]', r"line 32, .*already names the species"),
        ("effort_share = 0.5", "effort_share = 0.6", r"line 9, .*add up to 1.2"),
        ("bulletin_day = 15", "bulletin_day = ", r"not valid TOML.*line 6"),
        ("bulletin_day = 15", 'first_bulletin = "2026-13"', r"line 6, .*YYYY-MM"),
    ],
)
def test_a_bad_key_is_named_with_its_line_and_nothing_is_stored(load, old, new, message):
    with pytest.raises(Refused, match=message):
        load(old, new)
    assert not Fishery.objects.exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_notepad_reads_the_same(load, encoding):
    load(example="small")
    assert load(example="small", encoding=encoding).changes == []


def test_a_dry_run_reports_and_stores_nothing(load):
    assert "added area Bumi" in load(dry_run=True).changes
    assert not Fishery.objects.exists()


def test_a_changed_parameter_makes_a_version_and_keeps_the_old_one(load):
    load()
    stock = load("natural_mortality = 0.7", "natural_mortality = 0.6").fishery.stocks.get()
    assert [one.values["natural_mortality"] for one in stock.parameter_sets.all()] == [0.7, 0.6]


def test_an_unchanged_file_does_not_undo_an_adoption(load):
    stock = load().fishery.stocks.get()
    adopted = Parameters.model_validate(stock.latest_set().values | {"natural_mortality": 0.8})
    add_parameter_set(
        actor=SYSTEM, species=stock.species, parameters=adopted, origin="analysis", reason="refit"
    )
    load()
    assert stock.latest_set().values["natural_mortality"] == 0.8


def test_an_address_taken_out_of_the_file_is_withdrawn_but_one_added_on_the_site_stays(load):
    fishery = load(example="small").fishery
    fishery.recipients.create(authority=fishery.authorities.first(), email="site@example.org")
    load("north@example.org", "new@example.org", example="small")
    active = set(fishery.recipients.filter(active=True).values_list("email", flat=True))
    assert active == {"site@example.org", "new@example.org", "south@example.org"}


def test_a_fishery_administrator_can_change_their_fishery_but_not_add_one(load, cast):
    assert load("Dip net", "Scoop", example="small", actor=cast.administrator).changes
    for actor, example in ((cast.administrator, "kariba"), (cast.manager, "small")):
        with pytest.raises(PermissionDenied):
            load(example=example, actor=actor)
