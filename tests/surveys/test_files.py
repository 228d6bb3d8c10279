import pytest

from fishmon.accounts.actors import SYSTEM
from fishmon.core.errors import Refused
from fishmon.files.importing import undo_import
from fishmon.files.models import Import
from surveys.samples import queries
from surveys.samples.models import Fish, LengthSample
from surveys.transects.models import TransectCatch, TransectStation
from tests.surveys.support import STATIONS, STRATA, TOWS, exported, exported_rows, url, words

FILES = {
    "transects": STATIONS + "2025-02,Main,1,Tigerfish,5,9,no\n",
    "trawls": TOWS,
    "coves": "date,cove,area_m2,species,count,weight_g,role\n2025-01-05,A,900,LTM,9,14,forage",
    "dead-fish": "date,species,shoreline_km,site,count,length_m\n2025-01-05,Kapenta,9,Dam,0,12\n",
    "lengths": "date,area,gear,species,length_mm,count\n2025-01-05,South Bay,A,Kapenta,52,3\n",
    "fish": """date,species,specimen,length_mm,sex,reader,age,ring_radii,prey,prey_count
2025-01-05,Tigerfish,T1,410,F,first,3,1.2 2.1 2.8,Kapenta,4
2025-01-05,Tigerfish,T1,410,F,second,4,,,
2025-01-05,Tigerfish,T2,250,m,,,,,
""",
    "level-areas": "level_m,area_km2\n475,4300\n485,5300\n",
}
# The traits of a landings file from the field: a row for each fish, in centimetres, with the
# trip's total repeated, American dates, and places that differ only in case.
LANDINGS = """date,permanent_trip_id,gear,fishing_ground,species,total_catch,length_cm
4/30/03,2003_1,Dip net,Reed Bank,Hydrocynus vittatus,31.46,35.704
4/30/03,2003_1,Dip net,Reed bank,Hydrocynus vittatus,31.46,29.3
4/30/03,2003_1,Dip net,"reed bank",Hydrocynus vittatus,31.46,29.3
5/2/03,2003_2,Dip net,"Point, west",Hydrocynus vittatus,8,NA
5/2/03,2003_2,Dip net,"Point, west",Hydrocynus vittatus,8,41
"""


def selection(fishery, name, **more):
    species = next(one for one in fishery.species.all() if one.common_name == name)
    return queries.Selection(fishery, species, **more)


@pytest.mark.parametrize("kind", FILES)
def test_an_export_imports_again_with_no_change(small, load, kind):
    load("trawl-strata", STRATA)
    first = load(kind, FILES[kind])
    text = exported(small, kind)
    again = load(kind, text)
    assert (again.new, again.changed, again.same) == (0, 0, first.new)
    undo_import(actor=SYSTEM, record=Import.objects.get(pk=first.import_id))
    assert exported_rows(small, kind) == []
    load(kind, text)
    assert exported(small, kind) == text


def test_a_changed_file_is_in_the_history_and_can_be_undone(small, load, officer):
    load("transects", STATIONS)
    before = exported(small, "transects")
    report = load("transects", STATIONS.replace("213", "231"))
    assert (report.new, report.changed, report.same) == (0, 1, 2)
    page = words(officer.get(url("transects-record", TransectStation.objects.first().pk)))
    assert "Changed by an import" in page and "Imported by the system" in page
    undo_import(actor=SYSTEM, record=Import.objects.get(pk=report.import_id))
    assert exported(small, "transects") == before


def test_a_second_species_file_keeps_the_first_species_and_the_exclusions(load):
    load("transects", STATIONS)
    TransectStation.objects.filter(station="2").update(excluded="Net torn")
    load("transects", STATIONS.replace("Kapenta", "Tigerfish"))
    assert TransectCatch.objects.count() == 6
    assert TransectStation.objects.get(station="2").excluded == "Net torn"


def test_one_species_under_two_names_is_caught(load):
    with pytest.raises(Refused, match="Limnothrissa miodon is listed twice"):
        load("transects", STATIONS + "2025-03-29,Main,1,LTM,5,20,yes\n")


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("2025-03-29,Main,4,Kapenta,0,10,no", "Line 5, column “hauls”"),
        ("2025-03-29,Main,4,Kapenta,5,,no", "Line 5: Give either a weight or a density"),
        ("2025-03-29,Main,4,,5,10,no", "Line 5, column “species”: This is blank"),
        ("2025-03-29,Main,4,,5,,no", "Line 5, column “weight_g”: This is blank"),
        ("2025-03-29,Main,1,Tigerfish,4,10,no", "column “hauls”: This differs from row 2"),
        ("2025-03-29,Mian,4,Kapenta,5,10,no", "Did you mean “Main”"),
    ],
)
def test_a_bad_row_is_named_and_nothing_is_stored(load, row, message):
    with pytest.raises(Refused, match=message):
        load("transects", f"{STATIONS}{row}\n")
    assert not TransectStation.objects.exists()


def test_zero_swept_area_is_refused(load):
    load("trawl-strata", STRATA)
    with pytest.raises(Refused, match="column “minutes”"):
        load("trawls", TOWS.replace("2,3.5,30", "2,3.5,0"))


def test_a_landings_file_comes_in_by_column_mapping_alone(small, load):
    mapping = {"columns": {"sample": "permanent_trip_id"}, "units": {"catch_kg": "kg"}}
    report = load("lengths", LANDINGS, **mapping)
    assert [(x.row, x.column) for x in report.warnings] == [(5, "length_cm")]
    assert [(str(x.date), x.place, x.catch_kg) for x in LengthSample.objects.all()] == [
        ("2003-04-30", "Reed Bank", 31.46),
        ("2003-05-02", "Point, west", 8),
    ]
    lengths = queries.length_frequencies(selection(small, "Tigerfish"))
    assert dict(zip(lengths.length_mm, lengths["count"], strict=True)) == {
        357.04: 1,
        293: 2,
        410: 1,
    }


def test_undated_larvae_aged_in_days_come_in_by_column_mapping_alone(small, load):
    text = "days,tl\n69,13.9\n62,15.1\n62,15.1\n"
    mapping = {"columns": {"age": "days"}, "units": {"length_mm": "mm"}}
    for _ in range(2):
        load("fish", text, constants={"species": "Kapenta"}, **mapping)
    fish = queries.single_fish(selection(small, "Kapenta"), age_unit="day")
    assert list(fish.age) == [69, 62, 62]
    assert set(fish.length_type) == {"total"}


def test_lengths_with_a_column_for_each_date(small, load):
    load(
        "lengths", "length_mm,2025-01-05,2025-02-05\n50,3,0\n60,1,4\n", constants={"species": "LTM"}
    )
    lengths = queries.length_frequencies(selection(small, "Kapenta"))
    assert list(lengths.groupby("date")["count"].sum()) == [4, 4]


def test_each_readers_age_is_kept_and_excluded_fish_are_left_out(small, load):
    load("fish", FILES["fish"])
    tigerfish = selection(small, "Tigerfish")
    readings = queries.age_readings(tigerfish, age_unit="month")
    assert (list(readings.age), readings.ring_radii[0]) == ([36, 48], [1.2, 2.1, 2.8])
    assert list(queries.single_fish(tigerfish).sex) == ["female", "male"]
    assert queries.single_fish(tigerfish).age[0] == 3.5
    assert list(queries.stomach_contents(tigerfish).prey_count) == [4]
    Fish.objects.update(excluded="Labels mixed up")
    assert queries.single_fish(tigerfish).empty


def test_unlikely_measurements_are_warned_of_and_kept(load):
    fish = load("fish", "species,length_mm,weight_g\nTigerfish,41,900\nTigerfish,410,900\n")
    assert [(x.row, "can hardly weigh" in x.cause) for x in fish.warnings] == [(2, True)]
    rounded = "".join(f"Kapenta,{mm},30\n" for mm in (45, 50, 55))
    lengths = load("lengths", f"species,length_mm,count\n{rounded}Kapenta,551,1\n")
    causes = " ".join(x.cause for x in lengths.warnings)
    assert "551 mm is far beyond" in causes and "multiples of 5 mm" in causes
    assert (Fish.objects.count(), LengthSample.objects.get().lengths.count()) == (2, 4)


def test_an_officer_cannot_import_samples_for_another_authority(load, cast):
    with pytest.raises(Refused, match="belongs to another authority"):
        load("lengths", FILES["lengths"], actor=cast.north_officer)
