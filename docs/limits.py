"""Rewrites the table of ranges in `limits.md` from the keys themselves: `python docs/limits.py`."""

from collections import defaultdict
from pathlib import Path

from gearcad.drive.calculators.bearing import BearingProblem
from gearcad.drive.calculators.joint import JointProblem
from gearcad.drive.calculators.teeth import ToothSearch
from gearcad.drive.read import Design
from gearcad.drive.stages import KINDS, stage_model
from gearcad.inputs.describing import Description, annotations_in
from gearcad.inputs.values import Value, open_fields
from gearcad.parts.catalog import PARTS, part_model
from gearcad.parts.hubs.hub import Hub
from gearcad.parts.joints import JOINTS
from gearcad.writers.formats import Options

PAGE = Path(__file__).with_suffix(".md")
HEAD = "| Range | Keys |\n|---|---|\n"
ROOTS = {
    **{kind: part_model(kind) for kind in PARTS},
    **{f"{kind} stage": stage_model(kind) for kind in KINDS},
    **JOINTS,
    "design": Design,
    "teeth": ToothSearch,
    "joint": JointProblem,
    "bearing": BearingProblem,
    "files": Options,
}


def range_of(field):
    marks = [*field.metadata, *annotations_in(field.annotation)]
    limits = {k: getattr(m, k) for m in marks for k in ("ge", "gt", "le", "lt") if hasattr(m, k)}
    words = {"ge": "from", "gt": "over", "le": "to", "lt": "under"}
    text = " ".join(f"{words[k]} {limits[k]:,.10g}" for k in words if limits.get(k) is not None)
    unit = Description.of(field).unit
    return text and f"{text} {unit if unit and unit != 'fraction' else ''}".strip()


def ranges(owner, model):
    """Each limited key of a table and of the tables within it, with its owner and range."""
    for key, field in open_fields(model).items():
        if text := range_of(field):
            yield (
                f"hub_{key}" if model is Hub and key in ("diameter", "length") else key,
                owner,
                text,
            )
        for inner in annotations_in(field.annotation):
            if isinstance(inner, type) and issubclass(inner, Value):
                is_member = key in (
                    "driver",
                    "driven",
                    "idlers",
                    "sun",
                    "planet",
                    "ring",
                    "carrier",
                )
                yield from ranges(owner if is_member else key, inner)


def table():
    """A key with several ranges names the owners of all but its commonest."""
    found, rows = defaultdict(lambda: defaultdict(set)), defaultdict(list)
    for root in ROOTS.items():
        for key, owner, text in ranges(*root):
            found[key][text].add(owner)
    for key, owners in sorted(found.items()):
        usual = max(owners, key=lambda text: len(owners[text]))
        for text, whose in owners.items():
            rows[text].append(f"`{key}`" + f" ({', '.join(sorted(whose))})" * (text != usual))
    return HEAD + "".join(f"| {text} | {', '.join(keys)} |\n" for text, keys in rows.items())


if __name__ == "__main__":
    page = PAGE.read_text(encoding="utf-8")
    PAGE.write_text(page.partition(HEAD)[0] + table(), encoding="utf-8")
