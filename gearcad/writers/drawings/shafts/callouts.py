"""The symbols round a shaft's side view: datums, runout, roughness, hand and cutting planes."""

import math
from collections.abc import Iterator, Sequence

from gearcad.parts.gears.gear import Gear
from gearcad.parts.shafts.shaft import Shaft
from gearcad.parts.shafts.station import Station
from gearcad.writers.drawings import leaders
from gearcad.writers.drawings.canvas import Canvas, Spot
from gearcad.writers.drawings.dimensions import dimension
from gearcad.writers.drawings.marks import Label, arrowhead, extent, stroke
from gearcad.writers.drawings.notation import Notation
from gearcad.writers.drawings.shafts.joints import Cut
from gearcad.writers.drawings.shafts.lands import Land
from gearcad.writers.drawings.shafts.sizes import Diameter
from gearcad.writers.drawings.symbols import CELL, Characteristic, Tag, frame_tag, roughness_tag
from gearcad.writers.drawings.wheels.sheet import rim_data


def datum_of(lands: Sequence[Land]) -> str:
    """The common axis of the two bearing seats, or nothing for a bar that has none."""
    return "A-B" * (sum(land.role == "bearing" for land in lands) == 2)


def station_of(shaft: Shaft, land: Land) -> Station:
    """That whose teeth a land is."""
    return min(shaft.stations, key=lambda station: abs(station.z - land.start))


def tip_diameter(shaft: Shaft, land: Land, notation: Notation, is_fitted: bool) -> Diameter:
    """With the class that the wheel has on its own. On a bevel gear it is that of one edge."""
    station = station_of(shaft, land)
    tip = max(rim_data(station.wheel, notation).diameters, key=lambda each: each.size)
    at = station.z + tip.z if tip.z else land.start + 0.2 * (land.end - land.start)
    return Diameter(at, round(land.diameter, 2), tip.fit if is_fitted else None)


def overall_length(canvas: Canvas, first: complex, last: complex, is_beneath: bool) -> None:
    """Under the running dimensions, if it `is_beneath` any."""
    through = (extent(canvas.marks)[0] - 7j) / canvas.scale if is_beneath else None
    dimension(canvas, first, last, "below", through=through)


def keyseat_length(canvas: Canvas, cut: Cut, is_facing: bool) -> None:
    """Just under its seat. A longer one does no harm."""
    assert cut.slot
    level = 0.0 if is_facing else cut.step.diameter / 2
    ends = complex(cut.slot[0], level), complex(cut.slot[1], level)
    through = -1j * (cut.step.diameter / 2 + 14 / canvas.scale)
    dimension(canvas, *ends, "below", f"<> ({canvas.notation.deviations(0, 0.3)})", through=through)


def datums(canvas: Canvas, lands: Sequence[Land], diameters: Sequence[Diameter]) -> None:
    """Each flag continues the line of a bearing seat's diameter, and so means its axis."""
    seats = (each for land, each in zip(lands, diameters, strict=True) if land.role == "bearing")
    for letter, seat in zip("AB" if datum_of(lands) else "", seats, strict=False):
        leaders.datum(canvas, complex(seat.at, -seat.size / 2), -1j, letter)


def cutting_plane(canvas: Canvas, cut: Cut) -> None:
    """Thick ends with arrows, since the section is seen from the left, and its letter above."""
    at, radius = cut.at * canvas.scale, cut.step.diameter / 2 * canvas.scale
    for side in (1j, -1j):
        inner, outer = (at + side * (radius + by) for by in (1.5, 5.5))
        tip = outer - 1.5 * side + 4
        canvas.add(stroke(inner, outer, layer="FRAME"), stroke(tip - 4, tip), arrowhead(tip, 1))
    corners = (complex(x, y) for y in range(3, 60, 2) for x in (7, 3, -3, 10, -7, 14))
    canvas.place(
        Spot(abs(corner), [Label(cut.letter, at + 1j * radius + corner, 3.5, "center")])
        for corner in sorted(corners, key=abs)
    )


def hand(canvas: Canvas, station: Station) -> None:
    """Three thin lines that slant as the teeth do on the reader's side, after ISO 2203."""
    wheel = station.wheel
    if not isinstance(wheel, Gear) or not wheel.helix:
        return
    slope, middle = -math.tan(math.radians(wheel.helix)), station.z + 0.62 * wheel.width
    reach = min(0.25 * wheel.width, 0.3 * wheel.rim.core / abs(slope))
    for level in (0.25, 0.4, 0.55):
        center = complex(middle, level * wheel.rim.core)
        ends = [center + way * reach * complex(1, slope) for way in (-1, 1)]
        if wheel.herringbone:
            ends = [center + complex(way, -slope) * reach for way in (-1, 1)]
        canvas.line(ends[0], center, ends[1], layer="THIN")


def surfaces(canvas: Canvas, shaft: Shaft, lands: Sequence[Land]) -> None:
    """One leader for each seat, with its roughness standing on its frames."""
    datum = datum_of(lands)
    for land in lands:
        frames, microns = list(_frames(shaft, land, datum, canvas.notation)), land.roughness
        shares = (0.75, 0.6, 0.9, 0.45, 0.1)
        places = [land.start + share * (land.end - land.start) for share in shares]
        if frames or microns:
            tops = [complex(at, land.diameter / 2) for at in places]
            if land.role == "teeth" and (station := station_of(shaft, land)).wheel.rim.back:
                tops = [station.z + p for p in rim_data(station.wheel, canvas.notation).outside]
            leaders.leader(canvas, tops, 1j, _tag(canvas, frames, microns), square=True)


def _frames(
    shaft: Shaft, land: Land, datum: str, notation: Notation
) -> Iterator[tuple[Characteristic, float, str]]:
    if land.role == "bearing":
        yield "runout", land.bearing_form[1], datum
        yield "cylindricity", land.bearing_form[0], ""
    elif land.role == "teeth" and datum:
        wheel = station_of(shaft, land).wheel
        yield "runout", rim_data(wheel, notation).finish.radial_runout, datum
    elif land.runout and datum:
        yield "runout", land.runout, datum


def _tag(
    canvas: Canvas, frames: Sequence[tuple[Characteristic, float, str]], microns: float | None
) -> Tag:
    notation = canvas.notation
    finish = roughness_tag(notation.roughness(microns)) if microns else None
    if finish and not frames:
        return finish
    tag = frame_tag([(sign, notation.tolerance(zone), to) for sign, zone, to in frames])
    if not finish:
        return tag
    marks = [*tag.marks, *(mark.moved(0.5j * CELL) for mark in finish.marks[1:])]
    return Tag(marks, (tag.box[0], extent(marks)[1]))
