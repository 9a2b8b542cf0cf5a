"""Reads a drawing back from its DXF, with ezdxf's measure of the font and shapely's geometry."""

import io
import re
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

import ezdxf
import matplotlib
import shapely
from ezdxf.fonts import fonts
from ezdxf.path import make_path
from shapely import affinity

from gearcad.writers.drawings import dxf
from gearcad.writers.formats import Options


@cache
def _font():
    fonts.font_manager.scan_folder(Path(matplotlib.get_data_path()) / "fonts" / "ttf")
    return fonts.make_font("DejaVuSans.ttf", 1.0)


@cache
def _width(text):
    return _font().text_width(text)


@dataclass(frozen=True)
class Size:
    """A dimension: what its points measure in the model, and what is written on it."""

    measured: float
    text: str
    upright: bool
    points: tuple[complex, complex]

    @property
    def number(self):
        return float(re.search(r"\d+\.?\d*", self.text.rpartition("× ")[2] or self.text)[0])


class Drawing:
    """Shapes are in mm of paper."""

    def __init__(self, content: bytes):
        self.document = ezdxf.read(io.StringIO(content.decode(), newline=None))
        self.space = self.document.modelspace()
        self.scale = 1 / self.document.header["$DIMSCALE"]

    @classmethod
    def of(cls, part, units="mm", name="part"):
        return cls(dxf.write_part(part, name, Options(units=units)))

    @cached_property
    def _entities(self):
        blocks = [each.get_geometry_block() for each in self.space.query("DIMENSION")]
        return [entity for layout in (self.space, *blocks) for entity in layout]

    @cached_property
    def labels(self):
        """Each text with its box, descenders included."""
        found = []
        for entity in (each for each in self._entities if each.dxftype() == "TEXT"):
            text, height = entity.plain_text(), entity.dxf.height * self.scale
            align, at, _ = entity.get_placement()
            width = _width(text) * height
            left = -width / 2 if align.name == "CENTER" else 0
            box = shapely.box(left, -0.28 * height, left + width, 1.05 * height)
            box = affinity.rotate(box, entity.dxf.rotation, (0, 0))
            found.append((text, affinity.translate(box, at.x * self.scale, at.y * self.scale)))
        return found

    @property
    def texts(self):
        return [text for text, _ in self.labels]

    @property
    def prose(self):
        """All its text, with wrapped lines joined again."""
        return " ".join(self.texts)

    @cached_property
    def sizes(self):
        found = []
        for each in self.space.query("DIMENSION"):
            (text,) = each.get_geometry_block().query("TEXT")
            ends = tuple(complex(p.x, p.y) for p in (each.dxf.defpoint2, each.dxf.defpoint3))
            found.append(Size(each.get_measurement(), text.plain_text(), each.dxf.angle > 0, ends))
        return found

    def rows(self, label):
        """The last cell of each table row that starts with `label`."""
        found = []
        for box in (box for text, box in self.labels if text == label):
            left, bottom = box.bounds[:2]
            level = [
                (other.bounds[0], text)
                for text, other in self.labels
                if abs(other.bounds[1] - bottom) < 0.01 and 0 < other.bounds[0] - left < 124
            ]
            found += [max(level)[1]] if level else []
        return found

    def row(self, label):
        (value,) = self.rows(label)
        return value

    @cached_property
    def lines(self):
        """All that is drawn, with hatched areas as polygons."""
        shapes = []
        for entity in self._entities:
            if entity.dxftype() in ("LINE", "LWPOLYLINE", "CIRCLE", "ARC", "SOLID"):
                points = [(p.x, p.y) for p in make_path(entity).flattening(0.05 / self.scale)]
                shapes += [shapely.LineString(points)] if points[1:] else []
            elif entity.dxftype() == "HATCH":
                loops = [[p[:2] for p in path.vertices] for path in entity.paths]
                area = shapely.Polygon()
                for loop in loops:
                    area ^= shapely.Polygon(loop).buffer(0)
                shapes.append(area)
        return list(shapely.transform(shapes, lambda points: points * self.scale))

    def faults(self):
        """Text on other text, text that a line or hatching crosses, and what leaves the frame."""
        texts, boxes = self.texts, [box for _, box in self.labels]
        pairs = shapely.STRtree(boxes).query(boxes, "intersects").T
        found = [f"{texts[a]!r} overlaps {texts[b]!r}" for a, b in pairs if a < b]
        crossed = shapely.STRtree(self.lines).query(boxes, "intersects")[0]
        found += [f"a line crosses {texts[index]!r}" for index in sorted(set(crossed))]
        width, height = (594, 420) if "1/1, A2" in texts else (420, 297)
        frame = shapely.box(9.99, 9.99, width - 9.99, height - 9.99)
        outside = [each for each in (*boxes, *self.lines) if not frame.covers(each)]
        return found + [f"something at {each.bounds} leaves the frame" for each in outside]


def numbers(text):
    """Those in a text, with their signs."""
    return [float(each) for each in re.findall(r"[-+]?\d+\.?\d*", text.replace("−", "-"))]
