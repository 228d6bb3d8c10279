"""The published fisheries, from their files to a run. Brackets hold the printed figure."""

import pytest
from pytest import approx

from tests.support.cycle import KAPENTA, figure, published_run, row

pytestmark = pytest.mark.django_db


def test_kariba_marshall_1985():
    run = published_run("kariba")

    def kapenta(indicator, period="1983", **place):
        return figure(run, indicator, period, species=KAPENTA, **place)

    # Tables 15 to 18
    assert [kapenta("catch", authority=code) for code in ("", "ZW", "ZM")] == [13573, 8603, 4970]
    assert figure(run, "effort", "1983") == 60062
    assert figure(run, "effort_nominal", "1983") == 58235
    assert figure(run, "effort", "1983", authority="ZM") == 21272
    assert kapenta("cpue") == approx(0.22598, rel=1e-4)
    assert kapenta("cpue", "1981", area="Siavonga") == approx(0.35877, rel=1e-4)
    assert kapenta("yield_per_ha") == approx(28.16, rel=1e-3)
    # Table 24 (2,979 and 18,745 t, from a catch rate rounded to 0.22)
    assert kapenta("biomass_from_catch", basin="Sanyati") == approx(3149.8, rel=1e-3)
    assert kapenta("biomass_from_catch") == approx(19820, rel=1e-3)
    # Ch. 10 and Appendix B (16,821 at 129,900; 14,600 at 86,000; 12,370; 11,750)
    expected = {
        "msy_fox": 16581,
        "effort_msy_fox": 126978,
        "msy_schaefer": 13824,
        "effort_msy_schaefer": 78571,
        "msy_fox_nominal": 12444,
        "effort_msy_fox_nominal": 63097,
        "msy_schaefer_nominal": 11913,
        "effort_msy_schaefer_nominal": 45148,
    }
    assert {name: kapenta(name, "1983-12") for name in expected} == approx(expected, rel=1e-3)
    msy = row(run, "msy_fox", "1983-12", species=KAPENTA)
    assert msy.low < msy.value < msy.high
    assert (kapenta("f", "1983-12"), kapenta("spr", "1983-12")) == approx((0.45, 0.6101), rel=5e-3)
    assert row(run, "f_sb40", "1983-12", species=KAPENTA).unit == "per month"
    assert run.advice == "hold"
    shares = run.results["shares"]["authorities"]
    assert [one["share"] for one in shares] == approx([38790 / 60062, 21272 / 60062])


def test_chicamba_weyl_1998_table_6_4():
    run = published_run("chicamba")
    species = ["Micropterus salmoides", "Oreochromis mossambicus", "Coptodon rendalli"]
    sprs = [figure(run, "spr", "1996-12", species=name) for name in species]
    assert sprs == approx([0.4215, 0.5621, 0.5281], rel=5e-3)  # (42.2%, 55.9%, 52.1%)
    assert figure(run, "catch", "1996", species=species[1]) == approx(86.866)
    assert figure(run, "effort", "1996", gear="gill") == 80731, "repeated effort counts once"
    assert figure(run, "effort", "1996") is None, "hauls, hours and net-nights are never added"


def test_malawi_kanyerere_2003_chapter_5():
    run = published_run("malawi")
    found = [
        figure(run, name, "2001-12", species="Diplotaxodon limnothrissa")
        for name in ("spr", "f_sb40", "f_01", "msy_fox")
    ]
    assert found[:3] == approx([0.4164, 0.479, 0.396], rel=5e-3)  # (42%, 0.49, 0.39)
    assert found[3] is None
    assert figure(run, "effort", "2001") is None
    assert run.advice == "hold"
