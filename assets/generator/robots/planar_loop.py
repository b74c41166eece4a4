"""Chains of flat bars whose two ends are pinned to the ground."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from ..palette import Paint
from ..solids import belt, drum, slab
from ..spatial import Pose, Vector, at
from ..urdf import Joint, Piece, Robot

Point = tuple[float, float]


@dataclass(frozen=True)
class PlanarLoop:
    """The first joint is at (-span / 2, 0). The last carries the link `foot`, which belongs at (span / 2, 0)."""

    name: str
    summary: str
    span: float
    lengths: Sequence[float]
    levels: Sequence[int]
    """Bars on different levels pass over each other."""
    half_width: float
    limit: float | None = None

    def model(self) -> Robot:
        robot = Robot(self.name, self.summary)
        link = robot.add("ground", self._anchor(-self.span / 2, self.levels[0]))
        origin = at(-self.span / 2, 0, self._height(self.levels[0]))
        for index, (length, level) in enumerate(zip(self.lengths, self.levels)):
            rise = self._height(self.levels[min(index + 1, len(self.levels) - 1)]) - self._height(level)
            paint = (Paint.TEAL, Paint.SHELL)[index % 2]
            link = robot.add(f"bar_{index + 1}", self._bar(length, rise, paint), link, self._joint(index, origin))
            origin = at(length, 0, rise)
        foot = [(paint, solid.placed(at(z=-self.foot().origin.z))) for paint, solid in self._anchor(0, self.levels[-1])]
        robot.add("foot", foot, link, self._joint(len(self.lengths), origin))
        return robot

    def foot(self) -> Pose:
        return at(self.span / 2, 0, self._height(self.levels[-1]))

    def through(self, *sketch: Point) -> list[float]:
        """The joint values of a closed shape near the line from the first anchor, through `sketch`, to the second."""
        corners = [Vector(x, y, 0) for x, y in ((-self.span / 2, 0), *sketch, (self.span / 2, 0))]
        pins = corners[:] if len(corners) == len(self.lengths) + 1 else _spread(corners, len(self.lengths))
        # Drags the chain to each anchor in turn (Aristidou and Lasenby's FABRIK).
        for _ in range(300):
            pins[-1] = corners[-1]
            for index in reversed(range(len(self.lengths))):
                pins[index] = pins[index + 1].plus(pins[index].minus(pins[index + 1]).unit(), self.lengths[index])
            pins[0] = corners[0]
            for index, length in enumerate(self.lengths):
                pins[index + 1] = pins[index].plus(pins[index + 1].minus(pins[index]).unit(), length)
        headings = [0, *(math.atan2(b.y - a.y, b.x - a.x) for a, b in zip(pins, pins[1:])), 0]
        return [math.remainder(after - before, math.tau) for before, after in zip(headings, headings[1:])]

    def _height(self, level: int) -> float:
        return self.half_width * (1.3 + 0.8 * level)

    def _joint(self, index: int, origin: Pose) -> Joint:
        limits = (-self.limit, self.limit) if self.limit else None
        return Joint(f"joint_{index + 1}", "revolute" if limits else "continuous", origin, limits=limits)

    def _anchor(self, x: float, level: int) -> list[Piece]:
        width = self.half_width
        plate = drum(1.5 * width, 0.1 * width, 0.7 * width, 0.2 * width)
        pin = drum(0.45 * width, 0.5 * width, self._height(level) + 0.45 * width, 0.12 * width)
        return [(Paint.GRAPHITE, solid.placed(at(x))) for solid in (plate, pin)]

    def _bar(self, length: float, rise: float, paint: Paint) -> list[Piece]:
        """With the pin that joins it to the next bar, `rise` higher."""
        width = self.half_width
        bar = slab(belt((0, 0, width), (length, 0, width)), -0.3 * width, 0.3 * width, 0.2 * width)
        pin = drum(0.45 * width, min(rise, 0) - 0.45 * width, max(rise, 0) + 0.45 * width, 0.12 * width)
        return [(paint, bar), (Paint.GRAPHITE, pin.placed(at(length)))] if abs(rise) > 0 else [(paint, bar)]


def _spread(corners: Sequence[Vector], pieces: int) -> list[Vector]:
    """Points that cut a polyline into pieces of equal length."""
    marks = [0.0, *accumulate(b.minus(a).length() for a, b in zip(corners, corners[1:]))]
    points = []
    for distance in (marks[-1] * piece / pieces for piece in range(pieces)):
        side = bisect_right(marks, distance) - 1
        points.append(corners[side].plus(corners[side + 1].minus(corners[side]).unit(), distance - marks[side]))
    return points + [corners[-1]]
