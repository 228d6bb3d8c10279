from datetime import date
from io import BytesIO

from pypdf import PdfReader

from fishmon.returns.actions import submit_return
from fishmon.returns.entries import CatchEntry, NightEntry
from fishmon.returns.history import nights_in_words
from tests.support.browser import sign_in
from tests.support.filing import MARCH, amend, file_return
from tests.support.lake import add_licence

HERE = "/fisheries/small/"


def key_in(officer, fishery, boxes, vessel="N-001"):
    address = f"{HERE}paper/{fishery.vessels.get(code=vessel).pk}/2025-03/"
    return officer.post(address, {"received_on": "2025-04-03", "key": "k", **boxes})


def stored_nights(fishery, vessel="N-001"):
    return nights_in_words(fishery.returns.get(vessel__code=vessel).current)


def as_opened(officer, address):
    form = officer.get(address).context["form"]
    return {field.name: "" if field.value() is None else field.value() for field in form}


def test_zero_blank_and_a_letter_are_three_different_nights(small, officer):
    boxes = {"catch_1_0": "12,5", "catch_1_1": "3", "catch_2_0": "0", "catch_4_0": "w"}
    for _double_tap in range(2):
        assert key_in(officer, small, boxes | {"total_0": "12.5"}).status_code == 302
    assert stored_nights(small) == {
        1: "Kapenta 12.5 kg, Tigerfish 3 kg",
        2: "Kapenta 0 kg",
        4: "Not fished: Weather",
    }
    stored = small.returns.get()
    assert (stored.received_on, stored.versions.get().source) == (date(2025, 4, 3), "paper")


def test_each_fault_is_put_beside_its_box_and_nothing_typed_is_lost(small, officer):
    page = key_in(officer, small, {"catch_1_0": "250", "catch_2_1": "2x", "catch_3_0": "-4"})
    assert set(page.context["form"].errors) == {"catch_2_1", "catch_3_0"}
    assert 'value="250"' in page.text
    page = key_in(officer, small, {"catch_1_0": "250", "catch_2_0": "30", "total_0": "550"})
    assert "The nights add up to 280" in page.text
    assert not small.returns.exists()


def test_a_gear_counted_in_hours_has_boxes_for_effort(small, officer):
    add_licence(small, "L-1", "Operator 1", "Ponta São João", "line")
    assert set(key_in(officer, small, {"catch_1_0": "4"}, "L-1").context["form"].errors) == {
        "effort_1"
    }
    key_in(officer, small, {"catch_1_0": "4", "effort_1": "6"}, "L-1")
    assert stored_nights(small, "L-1") == {1: "Kapenta 4 kg, Effort 6"}


def test_with_many_species_each_column_is_chosen(small, officer):
    last = [small.species.create(name=f"Species {n}", position=n) for n in range(2, 40)][-1]
    key_in(officer, small, {"species_0": last.pk, "catch_1_0": "7"})
    assert stored_nights(small) == {1: "Species 39 7 kg"}


def test_amending_one_night_keeps_the_units_and_words_of_the_others(small, cast, officer):
    crate, kapenta = small.weight_units.create(code="crate", wet_kg=20), small.species.first()
    nights = [
        NightEntry(1, [CatchEntry(kapenta, "2,5", crate)]),
        NightEntry(2, [CatchEntry(kapenta, "600")]),
        NightEntry(3, not_fished="A funeral"),
    ]
    vessel = small.vessels.get(code="N-001")
    stored = submit_return(actor=cast.fisher, vessel=vessel, month=MARCH, nights=nights)
    before, address = stored_nights(small), f"{HERE}review/{stored.monthly_return.pk}/amend/"
    boxes = as_opened(officer, address)
    assert boxes["catch_1_0"] == "50"
    officer.post(address, boxes | {"catch_2_0": "60", "reason": "The fisher rang"})
    assert stored_nights(small) == before | {2: "Kapenta 60 kg"}


def test_an_amendment_that_was_overtaken_is_not_saved(small, officer):
    stored = file_return(small, "N-001", [100])
    address = f"{HERE}review/{stored.pk}/amend/"
    boxes = as_opened(officer, address)
    amend(stored, [110])
    page = officer.post(address, boxes | {"catch_1_0": "120", "reason": "The fisher rang"})
    assert "after you opened it" in page.text
    assert stored_nights(small) == {1: "Kapenta 110 kg"}


def test_a_stack_refuses_a_foreign_vessel_or_a_month_already_filed(small, officer):
    file_return(small, "N-001", [100])
    head = {"month": "2025-03", "received_on": "2025-04-03"}
    assert "no such vessel" in officer.get(HERE + "paper/", head | {"vessel": "S-001"}).text
    assert "already has a return" in officer.get(HERE + "paper/", head | {"vessel": "N-001"}).text


def test_a_stack_is_keyed_in_and_approved_by_keyboard_and_the_form_prints(small, cast, page):
    sign_in(page, cast.north_officer)
    page.goto(HERE + "paper/?month=2025-03&received_on=2025-04-03")
    for vessel, nights in (("n-001", "250\n0\nw\n\n180\t4"), ("N-002", "300\n310")):
        page.wait_for_selector("[name=vessel]:focus")
        page.keyboard.type(f"{vessel}\n")
        page.wait_for_selector("[name=catch_1_0]:focus")
        for key in nights:
            page.keyboard.press("Tab" if key == "\t" else key)
        page.keyboard.press("Control+Enter")
    page.wait_for_selector("text=N-002, 2025-03 is saved")
    assert stored_nights(small) == {
        1: "Kapenta 250 kg",
        2: "Kapenta 0 kg",
        3: "Not fished: Weather",
        5: "Kapenta 180 kg, Tigerfish 4 kg",
    }

    page.goto(HERE + "review/")
    page.press("text=Tick all on this page", "Enter")
    page.press("text=Approve the ticked returns", "Enter")
    page.wait_for_selector("text=2 returns approved")

    small.simulated = True  # its notice takes room on the sheet
    small.save()
    page.goto(HERE + "blank-form/")
    for paper in ("A4", "Letter"):
        assert len(PdfReader(BytesIO(page.pdf(format=paper))).pages) == 1
