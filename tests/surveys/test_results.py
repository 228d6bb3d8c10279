import math

import pytest

from assessments.examples.published import PUBLISHED, load_published
from fishmon.accounts.models import Membership, Role
from surveys.estimators.errors import SurveyError
from surveys.lake.areas import LakeAreas
from tests.surveys.support import DEEP_TOWS, LAKE, STATIONS, STRATA, TOWS, url, words


def test_marshall_1985_tables_22_and_23_on_the_results_page(officer, cast):
    kariba = load_published(PUBLISHED[0])
    Membership.objects.create(user=cast.north_officer, fishery=kariba, role=Role.SCIENTIST)
    page = words(officer.get(url("lift-nets", slug="kariba")))
    assert "The mean of the monthly means is 57.9 kg/ha" in page
    assert "871 14,023" in page and "5,420 87,262" in page
    assert "1981-12 – – – 104 39 29 63 26 – –" in page
    assert "Sampled at full moon" in page
    page = words(officer.get(url("lift-nets", slug="kariba"), {"excluded": "yes"}))
    assert "Between periods 21 22.206 1.057 5.569 < 0.001 Within them 179 33.990" in page


def test_with_no_lake_area_the_density_stands_and_the_tonnes_say_why(officer, load):
    load("transects", STATIONS)
    page = words(officer.get(url("lift-nets")))
    assert "35.1 kg/ha" in page
    assert "Not known The area of Main in March 2025 is not known." in page


def test_a_station_fished_twice_is_pooled_and_counts_once(officer, load):
    load("lake", LAKE)
    load("transects", STATIONS + "2025-03-30,Main,2,Kapenta,15,284,no\n")
    assert "2025-03 55.2 20 50 " in words(officer.get(url("lift-nets")))


def test_a_stratum_with_no_tow_is_named_and_leaves_the_total_unknown(officer, load):
    load("trawl-strata", STRATA)
    load("trawls", TOWS)
    page = words(officer.get(url("trawling")))
    assert "no tow in Deep" in page and "Deep 70 0 unknown unknown" in page
    # 15 kg of kapenta in 25 of 200 kg, over 4.764 ha, and an empty tow, in 3,000 ha.
    assert "Biomass in the strata towed 37.8 t" in page
    load("trawls", DEEP_TOWS)
    assert "Biomass in all strata 37.8 t" in words(officer.get(url("trawling")))


def test_a_species_that_a_cove_lacked_counts_as_zero_there(officer, load):
    load(
        "coves",
        """date,cove,area_ha,shore_m,species,count,weight_kg,role
2025-01-05,Reed,1,500,Kapenta,9000,12,forage
2025-01-05,Reed,1,500,Tigerfish,10,8,carnivore
2025-01-06,Rock,2,400,Kapenta,4000,20,forage
""",
    )
    page = words(officer.get(url("inshore")))
    assert "Standing stock 15 kg/ha" in page and "Hydrocynus vittatus 4 " in page
    assert "Reed 9,010 20 1,802 4 1.5 – –" in page
    assert "±20% 24" in page


def test_dead_fish_are_raised_to_the_shoreline(officer, load):
    load(
        "dead-fish",
        """date,species,shoreline_km,mean_weight_g,site,count,length_m,quadrats_m2,band_m
2025-01-05,Kapenta,50,2,Dam,0,12,,
2025-01-05,Kapenta,50,2,Bay,41,,1.64,0.4
""",
    )
    page = words(officer.get(url("fish-kills")))
    assert "Dead fish 250,000" in page and "Weight 0.5 t" in page


def test_lengths_of_different_types_are_not_pooled(officer, load):
    rows = (
        "date,species,length_type,length_mm,count\n2025-01-05,LTM,TL,61,9\n2025-01-05,LTM,SL,49,4\n"
    )
    load("lengths", rows)
    assert "Fish measured 9 Samples 1 Mean length 61 mm" in words(officer.get(url("samples")))
    assert "Mean length 49 mm" in words(officer.get(url("samples"), {"type": "standard"}))


def test_floods_are_shown_with_the_land_that_they_cover(officer, load):
    levels = (
        f"{2022 + at // 12}-{at % 12 + 1:02d},{480 + 2 * math.cos((at - 5) * math.pi / 6):.2f}"
        for at in range(36)
    )
    load("lake", "period,level_m\n" + "\n".join(levels))
    load("level-areas", "level_m,area_km2\n475,4300\n485,5300\n")
    assert "2022-12 – 2023-06 478.00 482.00 4.00 4.00 400" in words(officer.get(url("lake")))


def test_the_area_is_the_months_own_then_from_its_level_then_the_years(small, load):
    load(
        "lake",
        "period,level_m,area_km2\n2024,,4000\n2024-01,480,4750\n2024-02,480,\n2024-03,490,\n",
    )
    load("level-areas", "level_m,area_km2\n475,4300\n485,5300\n")
    areas = LakeAreas(small)
    assert [areas.at(f"2024-0{month}").km2 for month in (1, 2, 3)] == [4750, 4800, 4000]
    with pytest.raises(SurveyError, match="January 2025 is not known"):
        areas.at("2025-01")


def test_with_no_records_each_page_says_so(officer):
    pages = ("lift-nets", "trawling", "inshore", "fish-kills", "samples", "lake")
    for name in (*pages, "biomass-from-catch", "lake-and-catch"):
        assert b'class="empty"' in officer.get(url(name)).content
