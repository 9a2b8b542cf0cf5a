"""Reads a report back as a tree, and its plots as a reader does: off their own axes."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

import numpy as np

_VOID = {"meta", "link", "img", "input"}


@dataclass
class Node:
    tag: str
    attributes: dict
    children: list = field(default_factory=list)

    def __getitem__(self, name):
        return self.attributes[name]

    def walk(self):
        for child in self.children:
            if isinstance(child, Node):
                yield child
                yield from child.walk()

    def all(self, selector):
        """Those below it that match `tag`, `.class`, `tag.class` or `#id`."""
        tag, *classes = selector.split(".")
        return [
            node
            for node in self.walk()
            if tag in ("", node.tag, f"#{node.attributes.get('id')}")
            and set(classes) <= set(node.attributes.get("class", "").split())
        ]

    def one(self, selector):
        (node,) = self.all(selector)
        return node

    @property
    def text(self):
        """What is there to be read, with single spaces."""
        shown = (
            each for each in self.children if getattr(each, "tag", "") not in ("script", "style")
        )
        return " ".join(" ".join(getattr(each, "text", each) for each in shown).split())


class _Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.open = [Node("", {})]

    def handle_starttag(self, tag, attributes):
        self.handle_startendtag(tag, attributes)
        if tag not in _VOID:
            self.open.append(self.open[-1].children[-1])

    def handle_startendtag(self, tag, attributes):
        self.open[-1].children.append(Node(tag, dict(attributes)))

    def handle_endtag(self, tag):
        assert self.open.pop().tag == tag

    def handle_data(self, data):
        self.open[-1].children.append(data)


def parse(text):
    """Every tag must be closed in its turn."""
    parser = _Parser()
    parser.feed(text)
    (root,) = parser.open
    return root


def number(text):
    return float(re.search(r"-?[\d,.]+", text.replace("−", "-"))[0].replace(",", ""))


def _scale(labels, coordinate, of=float):
    pairs = [(number(label[coordinate]), of(number(label.text))) for label in labels]
    return np.poly1d(np.polyfit(*zip(*pairs, strict=True), 1))


def z_scale(shaft):
    """From a place across a shaft's plots to z."""
    return _scale([x for x in shaft.one(".axis").all("text") if "%" in x["x"]], "x")


def curve(shaft, kind):
    """The heights along a shaft, and the values there."""
    plot = shaft.one(f".plot.{kind}")
    points = [point.split(",") for point in plot.one("polygon")["points"].split()[1:-1]]
    x, y = np.array(points, dtype=float).T
    return z_scale(shaft)(x), _scale(plot.all(".tick"), "y")(y)


def safety_scale(shaft):
    """From a place down the plot of safeties to the safety."""
    logarithm = _scale(shaft.one(".plot.safety").all(".tick"), "y", np.log)
    return lambda place: np.exp(logarithm(number(place)))
