"""Importing returns: read, check every month, stage, then publish.

A file may be in any order, so its lines wait on disk by month. Memory holds one month at a time.
"""

from collections import Counter
from tempfile import TemporaryFile
from typing import TYPE_CHECKING

import pandas as pd
from django.conf import settings

from fishmon.core.errors import Refused
from fishmon.files.bulk import Spool
from fishmon.returns.kinds.lines import Vocabulary
from fishmon.returns.kinds.planning import Planner
from fishmon.returns.kinds.publishing import discard, publish
from fishmon.returns.kinds.reading import month_parts
from fishmon.returns.kinds.staging import stage

if TYPE_CHECKING:
    from fishmon.files.intake import Intake


MOST_IN_A_MONTH = 3_000_000


def load_returns(intake: "Intake") -> None:
    main_species = intake.fishery.species.values_list("pk", flat=True).first()
    if not main_species:
        raise Refused("This fishery has no species yet. Add them to it first.")
    vocabulary, report = Vocabulary(), intake.report
    planner = Planner(intake, vocabulary, main_species)
    share = 0.5 if intake.dry_run else 0.2  # of the time, for each of reading and checking
    with TemporaryFile(dir=settings.DATA_DIR) as file:
        read, planned, sizes = Spool(file), Spool(file), Counter[int]()
        for frame in intake.reader.frames():
            for month, lines in month_parts(intake, frame, vocabulary, main_species):
                read.put(month, lines)
                sizes[month] += len(lines)
                if sizes[month] > MOST_IN_A_MONTH:
                    intake.problem(
                        f"One month has more rows than the limit of {MOST_IN_A_MONTH:,}."
                    )
                    intake.refuse_problems()
            intake.progress(share * min(intake.reader.rows_read / intake.reader.grid.row_count, 1))

        months = read.keys_in_order()
        for done, month in enumerate(months, start=1):
            if plan := planner.plan(month, pd.concat(read.take(month))):
                planned.put(month, plan)
            intake.progress(share * (1 + done / len(months)))
        if planner.nights_without_effort:
            report.notes.append(
                f"Nights with no effort, though their gear needs it: "
                f"{planner.nights_without_effort:,}. Their catch counts, but gives no catch rate."
            )
        intake.refuse_problems()
        if not intake.dry_run and report.changes_anything:
            _store(intake, planned, vocabulary)


def _store(intake: "Intake", planned: Spool, vocabulary: Vocabulary) -> None:
    intake.keep_original()
    discard(intake.record)  # What an earlier attempt at the same job left.
    months = planned.keys_in_order()
    for done, month in enumerate(months, start=1):
        stage(intake, planned.take(month)[0], vocabulary)
        intake.progress(0.4 + 0.58 * done / len(months))
    with intake.publishing():
        publish(intake.record, intake.report.new + intake.report.changed)
