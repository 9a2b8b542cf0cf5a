"""What a drive has to say on its sheets, which no part knows by itself."""

from gearcad.drive.layout.assembly import parts_list
from gearcad.drive.result import Drive


def failure_notes(drive: Drive) -> list[str]:
    """The first note on every sheet of a design that fails."""
    return [] if drive.ok else ["THIS DESIGN FAILS A CHECK. See the report before making it."]


def part_remarks(drive: Drive) -> dict[str, list[str]]:
    """The first notes on each made part's sheet, by its name."""
    return {
        row.name: failure_notes(drive)
        + [f"Quantity: {row.quantity} per drive."] * (row.quantity > 1)
        for row in parts_list(drive.layout)
        if row.made
    }
