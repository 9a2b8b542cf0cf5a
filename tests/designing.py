"""Short ways to write a design in a test."""

import gearcad as gc


def drive(load=None, top=None, **stage):
    return gc.design({"load": load, "stage": [{"kind": "spur"} | stage], **(top or {})})


def solve(load=None, top=None, **stage):
    """The JSON of a design's one stage, with the design's warnings and notes as one text."""
    result = drive(load, top, **stage).as_dict()
    return result["stages"][0] | {"said": "\n".join(result["warnings"] + result["notes"])}


def both(stage, key):
    return [stage["driver"][key], stage["driven"][key]]


def failed(stage):
    return {check["name"] for check in stage["checks"] if not check["ok"]}


def by_practice(load=None, *stages, **top):
    """The JSON of a design in format 2, whose stages are helical unless they say otherwise."""
    listed = {"stage": [{"kind": "helical"} | stage for stage in stages]} if stages else {}
    return gc.design({"format": 2, "load": load} | listed | top).as_dict()
