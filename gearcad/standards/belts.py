"""ISO 4183 V-belt grooves."""

from gearcad.errors import unknown
from gearcad.standards.tables import Row, table


def groove(section: str) -> Row:
    grooves = {row["section"]: row for row in table("v_belt_grooves_iso4183")}
    if section.upper() not in grooves:
        raise unknown("belt section", section, grooves)
    return grooves[section.upper()]
