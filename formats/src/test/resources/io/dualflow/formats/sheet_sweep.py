"""Writes workbooks with openpyxl."""
import datetime
from typing import Any

import numpy as np
import openpyxl

from manifest import expect, noise, pick, random, refuse, write_all

ROWS: Any = [[0.5, -0.002], [1, 1234.5], [1.234, 2.5e-30]]


def save(name: str, **sheets: Any) -> None:
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(name)


def shapes() -> None:
    for trial in range(20):
        array = noise("f8", *random.integers(2, 40, 2)) * 10.0 ** random.integers(-20, 20)
        left = pick([[], [None], ["rock"], [None, "rock", "wet"]])
        above = pick([[], [["A title"], [], [*left, *(f"c{i}" for i in range(array.shape[1]))]]])
        below = pick([[], [[], ["Measured by", "nobody"]]])
        save(f"{trial}.xlsx", Data=above + [left + row for row in array.tolist()] + below)
        cells = openpyxl.load_workbook(f"{trial}.xlsx").active.values
        expect(f"{trial}.xlsx", [row[len(left):] for row in cells][len(above):len(above) + len(array)])


def names() -> None:
    table = [["t", "m/s"], *ROWS]
    save("one.xlsx", Notes=[["Nothing but words"]], Empty=[], Data=table)
    for name in ("", "#Data"):
        expect("one.xlsx" + name, ROWS)
    for name in ("#m/s", "#1", "#Data/m/s"):
        expect("one.xlsx" + name, np.array(ROWS)[:, 1])
    save("two.xlsx", First=table, Second=[["Dry"], *table, [], ["Wet"], *table[:3]], Bad=[*ROWS, [1, "#DIV/0!"]])
    expect("two.xlsx#Second/Wet", ROWS[:2])
    expect("two.xlsx#Second/Dry/t", np.array(ROWS)[:, 0])
    refuse("two.xlsx", "#First (3 x 2, from line 2), #Second/Dry")
    refuse("two.xlsx#Bad", 'Line 4, cell 2: "#DIV/0!"')
    refuse("two.xlsx#Third", "no table named")


def cells() -> None:
    save("text.xlsx", Data=[["0,5", "-0,002"], ["1", "1.234,5"], ROWS[2]])
    expect("text.xlsx", ROWS)
    for name, (cell, words) in {
        "formula": ("=A1*2", "Cell A4 has a formula"),
        "date": (datetime.datetime(2024, 1, 2), "as a date or time"),
        "duration": (datetime.timedelta(seconds=90), "as a date or time"),
        "truth": (True, '"TRUE" is not a number'),
        "gap": (None, "Line 4, cell 1 is empty"),
    }.items():
        save(name + ".xlsx", Data=[*ROWS, [cell, 1]])
        refuse(name + ".xlsx", words)
    book = openpyxl.load_workbook("text.xlsx")
    book.active["A3"].number_format = '[Red]0.0 "ms"'
    book.save("styled.xlsx")
    expect("styled.xlsx", ROWS)


write_all(shapes, names, cells)
