"""Points and rigid poses, in metres and radians."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple


class Vector(NamedTuple):
    x: float
    y: float
    z: float

    def plus(self, other: Vector, times: float = 1) -> Vector:
        return Vector(self.x + times * other.x, self.y + times * other.y, self.z + times * other.z)

    def minus(self, other: Vector) -> Vector:
        return self.plus(other, -1)

    def dot(self, other: Vector) -> float:
        return self.x * other.x + self.y * other.y + self.z * other.z

    def cross(self, other: Vector) -> Vector:
        x, y, z = other
        return Vector(self.y * z - self.z * y, self.z * x - self.x * z, self.x * y - self.y * x)

    def length(self) -> float:
        return math.sqrt(self.dot(self))

    def unit(self) -> Vector:
        return ORIGIN.plus(self, 1 / self.length())


ORIGIN, X, Y, Z = Vector(0, 0, 0), Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)


@dataclass(frozen=True)
class Pose:
    """A frame's origin and axes, in its parent."""

    origin: Vector = ORIGIN
    x: Vector = X
    y: Vector = Y
    z: Vector = Z

    def direction(self, local: Vector) -> Vector:
        return ORIGIN.plus(self.x, local.x).plus(self.y, local.y).plus(self.z, local.z)

    def point(self, local: Vector) -> Vector:
        return self.origin.plus(self.direction(local))

    def __mul__(self, child: Pose) -> Pose:
        return Pose(self.point(child.origin), self.direction(child.x), self.direction(child.y), self.direction(child.z))

    def inverse(self) -> Pose:
        turn = Pose(ORIGIN, *(Vector(*row) for row in zip(self.x, self.y, self.z)))
        return turn * Pose(ORIGIN.minus(self.origin))

    def rpy(self) -> Vector:
        level = math.hypot(self.x.x, self.x.y)
        if level < 1e-9:
            return Vector(0, math.copysign(math.pi / 2, -self.x.z), angle(-self.y.x, self.y.y))
        return Vector(angle(self.y.z, self.z.z), angle(-self.x.z, level), angle(self.x.y, self.x.x))


def angle(sine: float, cosine: float) -> float:
    """Like atan2, but a half turn is +pi whichever way rounding errors lean."""
    return math.atan2(0.0 if abs(sine) < 1e-12 else sine, cosine)


def at(x: float = 0, y: float = 0, z: float = 0, *, roll: float = 0, pitch: float = 0, yaw: float = 0) -> Pose:
    """A pose as URDF's xyz and rpy give it."""
    (cr, sr), (cp, sp), (cy, sy) = ((math.cos(turn), math.sin(turn)) for turn in (roll, pitch, yaw))
    return (
        Pose(Vector(x, y, z), Vector(cy, sy, 0), Vector(-sy, cy, 0), Z)
        * Pose(ORIGIN, Vector(cp, 0, -sp), Y, Vector(sp, 0, cp))
        * Pose(ORIGIN, X, Vector(0, cr, sr), Vector(0, -sr, cr))
    )


def aimed(origin: Vector, z: Vector, near_x: Vector) -> Pose:
    """The frame at `origin` whose z axis points along `z`, its x axis as near to `near_x` as can be."""
    y = z.cross(near_x).unit()
    return Pose(origin, y.cross(z.unit()), y, z.unit())


QUARTER = math.pi / 2
ALONG_X = at(pitch=QUARTER)
ALONG_Y = at(roll=-QUARTER)


def number(value: float, decimals: int) -> str:
    """Without trailing zeros, an exponent or a negative zero."""
    # The nudge keeps exact halves from rounding either way with the last bit of a sine.
    text = f"{value + 10 ** -(decimals + 3) / 3:.{decimals}f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text
