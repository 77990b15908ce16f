"""Recovered methane, divided into what is flared and what is used for energy."""

from dataclasses import replace

import numpy as np

from inventory.sheets.part import Part
from inventory.sheets.reporting.ledger import Ledger, Reader
from inventory.sheets.reporting.method import ActivityRow
from inventory.sheets.reporting.remarks import RECOVERY_NOT_SPLIT
from inventory.text import _


def recovery_in_chapter(row: str) -> list[ActivityRow]:
    return [
        ActivityRow(_("CH4 flared, Gg"), row, "flared"),
        ActivityRow(_("CH4 used for energy, Gg"), row, "for_energy"),
    ]


def report_recovery(crt: Ledger, reader: Reader, row: str, part: Part, source: Part) -> None:
    """Add what one part of a source recovers to a row of the CRT.

    Energy use is typed for the whole source, so its parts share it as they do the recovery.
    """
    recovered, whole = reader.amount(part["recovered"]), reader.amount(source["recovered"])
    energy = reader.amount(source["for_energy"])
    unsplit = (recovered.numbers > 0) & ~reader.is_typed(source["for_energy"])
    crt.remark(row, RECOVERY_NOT_SPLIT, reader.names(unsplit))
    with np.errstate(all="ignore"):
        used = energy.times(np.where(whole.numbers == 0, 0, recovered.numbers / whole.numbers))
    flared = replace(
        recovered, numbers=recovered.numbers - used.numbers, secret=recovered.secret | used.secret
    )
    # What is recovered takes its notation key, and so its inputs, from what is generated.
    nothing = recovered.numbers == 0
    absent = replace(recovered, secret=np.zeros_like(nothing)).zero_as("NO")
    crt.add(
        row,
        flared=flared.zero_as("NO").unless(nothing, absent),
        for_energy=used.zero_as("NO").unless(unsplit, "IE").unless(nothing, absent),
    )
