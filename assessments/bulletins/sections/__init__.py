"""The sections that follow page one, by rising `ORDER`.

A module has `build(edition) -> Section | None`. It may also have `status_rows(stock, columns)`,
which adds rows of cells to the status table on page one.
"""
