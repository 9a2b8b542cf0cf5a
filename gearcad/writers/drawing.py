"""Lays out a part's shop drawing: a section, a face view, dimensions and the data table."""

import math

from ezdxf.document import Drawing

from gearcad.findings import Figures
from gearcad.kernel.body import Placement
from gearcad.kernel.curves import circle
from gearcad.parts.part import Part
from gearcad.writers.drawing_sheet import HEIGHT, MARGIN, TABLE_WIDTH, WIDTH, Sheet
from gearcad.writers.drawing_table import data_rows
from gearcad.writers.drawing_views import Views, standard_scale

_STEP = 9.0
"""Millimeters of paper between dimension lines."""

_ROOM = complex(WIDTH - 2 * MARGIN - TABLE_WIDTH, HEIGHT - 2 * MARGIN)
_FOR_DIMENSIONS = complex(100, 60)


def draw(part: Part, name: str) -> Drawing:
    views, figures = Views(part), part.as_dict()
    size = views.high - views.low
    across = size[1] if part._is_round else size[0]
    extent = complex(size[2] + across, size[0] if part._is_round else size[1])
    free = _ROOM - _FOR_DIMENSIONS
    scale = standard_scale(min(free.real / extent.real, free.imag / extent.imag))
    sheet = Sheet(scale)
    spare = _ROOM.real - extent.real * scale
    section_at = complex(MARGIN + 0.46 * spare, HEIGHT / 2) * sheet.mm - views.low[2]
    face_at = complex(MARGIN + _ROOM.real - 0.2 * spare, HEIGHT / 2) * sheet.mm - across / 2
    if part._is_round:
        _section(sheet, views, figures, section_at)
        _face(sheet, views, figures, face_at)
    else:
        _bar(sheet, views, figures, section_at, face_at)
    sheet.table(data_rows(figures), HEIGHT - MARGIN)
    ratio = f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"
    facts = [
        ("Material", part.material or "not specified"),
        ("Scale on A3", ratio),
        ("Dimensions", "mm, first angle"),
    ]
    if part.scale != 1:
        facts.append(("NOT FOR THE REAL PART", f"allowances of a {part.scale:g} model"))
    sheet.title_block(name, facts)
    return sheet.document


def _section(sheet: Sheet, views: Views, figures: Figures, origin: complex) -> None:
    section, step = views.along_axis(), _STEP * sheet.mm
    sheet.polygons([loop + origin for loop in section.hatched], hatched=True)
    sheet.polygons([loop + origin for loop in section.teeth])
    left, right, radius = views.low[2], views.high[2], max(views.high[0], -views.low[0])
    sheet.center_line(origin + left, origin + right)
    teeth = figures.get("teeth_of", figures)

    def diameter(size: float, z: float, line: float, suffix: str = "") -> None:
        sheet.dimension(
            origin + complex(z, -size / 2),
            origin + complex(z, size / 2),
            origin + line,
            True,
            f"%%c<>{suffix}",
        )

    def length(start: float, end: float, below: float, row: int) -> None:
        edge = origin - 1j * below
        sheet.dimension(edge + start, edge + end, origin - 1j * (radius + row * step), False)

    width = teeth.get("axial_length", teeth.get("width"))
    keys = (
        "root_diameter",
        "reference_diameter",
        "tip_diameter",
        "outside_diameter",
        "outer_diameter",
    )
    sizes = [teeth[key] for key in keys if key in teeth]
    for row, size in enumerate(sorted(sizes), 1):
        diameter(size, 0.0, left - row * step)
    if "reference_diameter" in teeth and "pitch_cone_angle" not in teeth:
        for side in (-0.5j, 0.5j):
            sheet.center_line(
                origin + side * teeth["reference_diameter"],
                origin + width + side * teeth["reference_diameter"],
            )
    joint = figures.get("joint") or {}
    if figures.get("bore") and joint["bore_class"]:
        diameter(figures["bore"], right, right + step, f" {joint['bore_class']}")
    if figures.get("hub_diameter"):
        diameter(
            figures["hub_diameter"],
            right if right > (width or 0) or not width else left,
            right + 2 * step,
        )
    if width:
        length(0.0, width, radius, 1)
    steps = [s for s in figures.get("steps", []) if s["role"] != "teeth"]
    for index, each in enumerate(steps):
        middle = (each["start"] + each["end"]) / 2
        if each["role"] != "circlip groove" and each["end"] - each["start"] > 4 * sheet.mm:
            diameter(each["diameter"], middle, middle)
        length(each["start"], each["end"], each["diameter"] / 2, 1 + index % 2 + bool(width))
    if not width or not math.isclose(right - left, width, abs_tol=1e-3):
        length(
            round(left, 3),
            round(right, 3),
            (figures.get("hub_diameter") and figures["hub_diameter"] / 2) or 0,
            2 + bool(steps) + bool(steps and width),
        )


def _face(sheet: Sheet, views: Views, figures: Figures, origin: complex) -> None:
    """Seen from z = 0, with +x up the page. A shaft is cut across its seat instead."""
    seat = next((step for step in figures.get("steps", []) if step["role"] == "seat"), None)
    radius = max(views.high[0], -views.low[0])
    if views.shape.contours:
        for contour in views.shape.contours:
            sheet.outline(contour.moved(1j, origin))
    elif seat:
        sheet.polygons(
            [1j * loop + origin for loop in views.across((seat["start"] + seat["end"]) / 2)],
            hatched=True,
        )
    else:
        sheet.polygons([1j * loop + origin for loop in views.silhouette()])
    teeth, web = figures.get("teeth_of", figures), figures.get("web", {})
    for size in filter(
        None,
        (
            teeth.get("reference_diameter"),
            figures.get("bolt_circle"),
            web.get("web_holes") and web["web_hole_circle"],
        ),
    ):
        sheet.outline(circle(size / 2, origin), "CENTER")
    for size in (figures["hub_diameter"], web["rim_inner_diameter"]) if web else ():
        sheet.outline(circle(size / 2, origin))
    sheet.center_line(origin - radius, origin + radius)
    sheet.center_line(origin - 1j * radius, origin + 1j * radius)

    joint, step = figures.get("joint") or {}, _STEP * sheet.mm
    if "over_keyway" in joint:
        half, bore = joint["key_width"] / 2, figures["bore"] / 2
        roof, fit = (
            joint["over_keyway"] - bore,
            f" {joint['keyway_class']}" if "keyway_class" in joint else "",
        )
        sheet.dimension(
            origin + complex(-half, roof),
            origin + complex(half, roof),
            origin + 1j * (radius + step),
            False,
            f"<>{fit}",
        )
        sheet.dimension(
            origin - 1j * bore, origin + complex(half, roof), origin + radius + step, True
        )
    elif "across_flat" in joint:
        bore = figures["bore"] / 2
        sheet.dimension(
            origin - 1j * bore,
            origin + 1j * (joint["across_flat"] - bore),
            origin + radius + step,
            True,
        )


def _bar(
    sheet: Sheet, views: Views, figures: Figures, section_at: complex, face_at: complex
) -> None:
    """A straight part, which lies along x with y up."""
    (left, bottom, _), (right, top, width), step = views.low, views.high, _STEP * sheet.mm
    section_at, face_at = (
        section_at - 0.5j * (top + bottom),
        face_at - complex(left + right, top + bottom) / 2,
    )
    cut = (
        Placement()
        .moved(-(left + figures.get("pitch", 0) / 2 or (right - left) / 2))
        .turned(-math.pi / 2)
    )
    sheet.polygons([loop + section_at for loop in views.along_axis(cut).hatched], hatched=True)
    for contour in views.shape.contours:
        sheet.outline(contour.moved(1, face_at))
    sheet.dimension(section_at, section_at + width, section_at - 1j * step, False)
    sheet.dimension(face_at + left, face_at + right, face_at - 1j * step, False)
    for row, height in enumerate(filter(None, (figures.get("pitch_line_height"), top)), 1):
        sheet.dimension(section_at, section_at + 1j * height, section_at - row * step, True)
    if line := figures.get("pitch_line_height"):
        sheet.center_line(face_at + complex(left, line), face_at + complex(right, line))
