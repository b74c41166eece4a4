"""Rounded solids, each as a fine mesh to look at and a coarse one around it to test for contact."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .mesh import Mesh, skin
from .spatial import QUARTER, X, Z, Pose, Vector, aimed, at

FINE_SIDES = 28
COARSE_SIDES = 10

Outline = Callable[[int], list[Vector]]
"""Gives a polygon in the xy plane, anticlockwise, with about that many sides."""


@dataclass(frozen=True)
class Solid:
    fine: Mesh
    coarse: Mesh

    def placed(self, pose: Pose) -> Solid:
        return Solid(self.fine.placed(pose), self.coarse.placed(pose))

    def scaled(self, factor: float) -> Solid:
        return Solid(self.fine.scaled(factor), self.coarse.scaled(factor))

    def trim(self) -> Solid:
        """For a detail that lies within other solids' coarse meshes, or within a joint."""
        return Solid(self.fine, Mesh())


def arc(centre: Vector, radius: float, start: float, end: float, corners: int) -> list[Vector]:
    """The corners of a polygon whose sides touch the arc from outside."""
    step = (end - start) / corners
    reach = Vector(radius / math.cos(step / 2), 0, 0)
    return [centre.plus(at(yaw=start + (corner + 0.5) * step).point(reach)) for corner in range(corners)]


def belt(*wheels: tuple[float, float, float]) -> Outline:
    """The outline of a belt around wheels (x, y, radius), listed anticlockwise."""

    def outward(wheel: int) -> float:
        (x0, y0, r0), (x1, y1, r1) = wheels[wheel - 1], wheels[wheel % len(wheels)]
        return math.atan2(y1 - y0, x1 - x0) - math.acos((r0 - r1) / math.hypot(x1 - x0, y1 - y0))

    def outline(sides: int) -> list[Vector]:
        corners: list[Vector] = []
        for index, (x, y, radius) in enumerate(wheels):
            start = outward(index)
            sweep = (outward(index + 1) - start) % math.tau
            corners += arc(Vector(x, y, 0), radius, start, start + sweep, max(1, sides // len(wheels)))
        return corners

    return outline


def rounded_rectangle(length: float, width: float, radius: float) -> Outline:
    x, y = length / 2 - radius, width / 2 - radius
    return belt((x, y, radius), (-x, y, radius), (-x, -y, radius), (x, -y, radius))


def inset(polygon: Sequence[Vector], distance: float, z: float) -> list[Vector]:
    corners = []
    for index, corner in enumerate(polygon):
        before = Z.cross(corner.minus(polygon[index - 1])).unit()
        after = Z.cross(polygon[(index + 1) % len(polygon)].minus(corner)).unit()
        corners.append(corner.plus(before.plus(after), distance / (1 + before.dot(after))).plus(Z, z))
    return corners


def slab(outline: Outline, bottom: float, top: float, fillet: float) -> Solid:
    """An outline drawn out along z, with rounded edges."""
    rim = [
        (fillet * (1 - math.sin(turn)), fillet * (1 - math.cos(turn)))
        for turn in (0, QUARTER / 3, QUARTER / 1.5, QUARTER)
    ]
    fine, coarse = outline(FINE_SIDES), outline(COARSE_SIDES)
    rings = [inset(fine, depth, bottom + rise) for depth, rise in rim]
    rings += [inset(fine, depth, top - rise) for depth, rise in reversed(rim)]
    return Solid(skin(rings), skin([inset(coarse, 0, bottom), inset(coarse, 0, top)]))


def rounded_corners(points: Sequence[Vector], radius: float, steps: int = 3) -> list[Vector]:
    """A polyline whose inner corners are replaced by curves that start `radius` before them."""
    result = [points[0]]
    for before, corner, after in zip(points, points[1:], points[2:]):
        back, on = before.minus(corner), after.minus(corner)
        cut = min(radius, 0.45 * back.length(), 0.45 * on.length())
        for step in range(steps + 1):
            share = step / steps
            result.append(corner.plus(back.unit(), cut * (1 - share) ** 2).plus(on.unit(), cut * share**2))
    return result + [points[-1]]


def turned(*profile: tuple[float, float], fillet: float) -> Solid:
    """A solid of revolution about z, from its (height, radius) pairs upward."""

    def lathe(points: Sequence[Vector], sides: int) -> Mesh:
        return skin([arc(Vector(0, 0, point.z), point.x, 0, math.tau, sides) for point in points])

    sharp = [Vector(radius, 0, height) for height, radius in profile]
    rounded = rounded_corners([Vector(0, 0, sharp[0].z), *sharp, Vector(0, 0, sharp[-1].z)], fillet, 2)[1:-1]
    return Solid(lathe(rounded, FINE_SIDES), lathe(sharp, COARSE_SIDES))


def drum(radius: float, bottom: float, top: float, fillet: float) -> Solid:
    return turned((bottom, radius), (top, radius), fillet=fillet)


def ball(radius: float) -> Solid:
    turns = [math.pi * (step + 0.5) / 8 for step in range(8)]
    rings = [arc(Vector(0, 0, -radius * math.cos(turn)), radius * math.sin(turn), 0, math.tau, 16) for turn in turns]
    return Solid(skin(rings), drum(radius, -radius, radius, 0).coarse)


def tube(points: Sequence[Vector], radius: float, endless: bool = False) -> Mesh:
    """A round bar along a curve."""
    section = arc(Vector(0, 0, 0), radius, 0, math.tau, 12)
    rings, side = [], Vector(0.36, 0.48, 0.8)  # Any direction that no bar starts along.
    for index, point in enumerate(points):
        before = points[index - 1] if endless or index > 0 else point
        after = points[(index + 1) % len(points)] if endless or index + 1 < len(points) else point
        ahead = after.minus(before)
        frame = aimed(point, ahead, Z if endless else side)
        side = frame.x
        rings.append([frame.point(corner) for corner in section])
    return skin(rings, endless)


def hoop(radius: float, thickness: float) -> Mesh:
    """A torus about z; `thickness` is the radius of its bar."""
    return tube([at(yaw=math.tau * step / 32).point(X._replace(x=radius)) for step in range(32)], thickness, True)
