"""Six-axis arms with a spherical wrist, in any size."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..palette import Paint
from ..solids import belt, drum, rounded_rectangle, slab, turned
from ..spatial import ALONG_X, ALONG_Y, QUARTER, X, Y, Z, Pose, angle, at
from ..urdf import Joint, Piece, Robot

UPRIGHT = at(roll=QUARTER)
"""Stands an outline in the xz plane, with its y pointing up."""


@dataclass(frozen=True)
class Arm:
    """Lengths are multiplied by `size`, which also sets the links' girth. Limits and speeds are in degrees."""

    size: float
    accent: Paint
    limits: tuple[tuple[float, float], ...]
    speeds: tuple[float, ...]
    shoulder_reach: float = 0
    shoulder_height: float = 0.29
    upper_arm: float = 0.27
    elbow_offset: float = 0.07
    forearm: float = 0.302
    hand: float = 0.072

    def model(self, name: str, summary: str) -> Robot:
        robot = Robot(name, summary)
        self.mount(robot)
        return robot

    def mount(self, robot: Robot, parent: str = "", joint: Joint | None = None) -> None:
        """Adds the arm to a robot: as its root, or carried by `joint`."""
        parent = robot.add("base_link", self._sized(self._base()), parent, joint)
        links = (
            (Z, (0, 0, 0), self._turret()),
            (Y, (self.shoulder_reach, 0, self.shoulder_height), self._upper_arm()),
            (Y, (0, 0, self.upper_arm), self._elbow()),
            (X, (0, 0, self.elbow_offset), self._forearm()),
            (Y, (self.forearm, 0, 0), self._wrist()),
            (X, (self.hand, 0, 0), [(Paint.STEEL, drum(0.021, -0.013, 0, 0.002).placed(ALONG_X))]),
        )
        for index, (axis, offset, pieces) in enumerate(links):
            origin = at(*(self.size * length for length in offset))
            lower, upper = map(math.radians, self.limits[index])
            joint = Joint(
                f"joint_{index + 1}", "revolute", origin, axis, (lower, upper), math.radians(self.speeds[index])
            )
            parent = robot.add(f"link_{index + 1}", self._sized(pieces), parent, joint)
        robot.add("flange", (), parent, Joint("flange_mount", "fixed"))

    def reach(self, flange: Pose, flipped: bool = False) -> list[float]:
        """The joint values that put the flange there, facing it with the elbow up. A flipped wrist has joint_5 > 0."""
        x, y, z = (value / self.size for value in flange.origin.plus(flange.x, -self.hand * self.size))
        out, up = math.hypot(x, y) - self.shoulder_reach, z - self.shoulder_height
        span, lower_arm = math.hypot(out, up), math.hypot(self.forearm, self.elbow_offset)
        waist = angle(y, x)
        shoulder = math.atan2(out, up) - _corner(self.upper_arm, span, lower_arm)
        elbow = math.pi - _corner(self.upper_arm, lower_arm, span) - math.atan2(self.forearm, self.elbow_offset)
        hand = at(yaw=waist, pitch=shoulder + elbow).inverse() * flange
        sign = 1 if flipped else -1
        wrist = [
            angle(sign * hand.x.y, -sign * hand.x.z),
            sign * math.acos(hand.x.x),
            angle(sign * hand.y.x, sign * hand.z.x),
        ]
        return [waist, shoulder, elbow, *wrist]

    def _sized(self, pieces: list[Piece]) -> list[Piece]:
        return [(paint, solid.scaled(self.size)) for paint, solid in pieces]

    def _base(self) -> list[Piece]:
        return [
            (Paint.GRAPHITE, slab(rounded_rectangle(0.18, 0.18, 0.03), 0, 0.018, 0.004)),
            (Paint.SHELL, turned((0.018, 0.083), (0.07, 0.07), (0.156, 0.068), fillet=0.02)),
            (Paint.GRAPHITE, drum(0.062, 0.15, 0.172, 0.002).trim()),
        ]

    def _turret(self) -> list[Piece]:
        neck = belt((0, 0.215, 0.04), (self.shoulder_reach, self.shoulder_height, 0.06))
        return [
            (Paint.SHELL, turned((0.166, 0.068), (0.2, 0.068), (0.235, 0.048), fillet=0.014)),
            (Paint.SHELL, slab(neck, -0.052, 0.052, 0.016).placed(UPRIGHT)),
            (
                Paint.GRAPHITE,
                drum(0.043, -0.06, 0.06, 0.002)
                .placed(at(self.shoulder_reach, 0, self.shoulder_height) * ALONG_Y)
                .trim(),
            ),
        ]

    def _upper_arm(self) -> list[Piece]:
        cheek = belt((0, 0, 0.054), (0, self.upper_arm, 0.043))
        web = slab(rounded_rectangle(0.062, self.upper_arm - 0.155, 0.026), -0.06, 0.06, 0.002)
        pieces = [(Paint.SHELL, web.placed(UPRIGHT * at(y=self.upper_arm / 2 + 0.008)))]
        for side in (-1, 1):
            pieces.append((self.accent, slab(cheek, -0.014, 0.014, 0.012).placed(UPRIGHT * at(z=side * 0.07))))
            for height, radius in ((0, 0.033), (self.upper_arm, 0.025)):
                cap = drum(radius, -0.004, 0.004, 0.003).placed(UPRIGHT * at(0, height, side * 0.082))
                pieces.append((Paint.SHELL, cap.trim()))
        return pieces

    def _elbow(self) -> list[Piece]:
        housing = belt((0, 0, 0.046), (0.045, self.elbow_offset, 0.046), (-0.02, self.elbow_offset, 0.046))
        axis = at(z=self.elbow_offset) * ALONG_X
        return [
            (Paint.SHELL, slab(housing, -0.051, 0.051, 0.026).placed(UPRIGHT)),
            (Paint.SHELL, turned((0.04, 0.045), (0.128, 0.043), fillet=0.008).placed(axis)),
            (Paint.GRAPHITE, drum(0.034, -0.06, 0.06, 0.002).placed(ALONG_Y).trim()),
            (Paint.GRAPHITE, drum(0.038, 0.12, 0.142, 0.002).placed(axis).trim()),
        ]

    def _forearm(self) -> list[Piece]:
        tine = belt((self.forearm - 0.085, 0, 0.026), (self.forearm, 0, 0.031))
        pieces = [(self.accent, turned((0.136, 0.043), (self.forearm - 0.068, 0.036), fillet=0.012).placed(ALONG_X))]
        for side in (-1, 1):
            pieces.append((self.accent, slab(tine, -0.009, 0.009, 0.008).placed(UPRIGHT * at(z=side * 0.033))))
            cap = drum(0.017, -0.003, 0.003, 0.002).placed(UPRIGHT * at(self.forearm, 0, side * 0.0405))
            pieces.append((Paint.SHELL, cap.trim()))
        return pieces

    def _wrist(self) -> list[Piece]:
        return [
            (Paint.SHELL, drum(0.029, -0.023, 0.023, 0.006).placed(ALONG_Y)),
            (Paint.GRAPHITE, turned((0.015, 0.021), (self.hand - 0.014, 0.024), fillet=0.004).placed(ALONG_X)),
        ]


def _corner(a: float, b: float, opposite: float) -> float:
    """The angle between sides a and b of a triangle."""
    return math.acos((a * a + b * b - opposite * opposite) / (2 * a * b))


SMALL = Arm(
    size=1,
    accent=Paint.TEAL,
    limits=((-165, 165), (-110, 110), (-110, 70), (-160, 160), (-120, 120), (-400, 400)),
    speeds=(250, 250, 250, 320, 320, 420),
)
LARGE = Arm(
    size=2.2,
    accent=Paint.TEAL,
    limits=((-175, 175), (-80, 125), (-130, 70), (-200, 200), (-120, 120), (-200, 200)),
    speeds=(160, 160, 170, 340, 340, 480),
    shoulder_reach=0.07,
    upper_arm=0.32,
    forearm=0.34,
)
SMALL_MODEL = SMALL.model("small_arm", "A six-axis arm with the published axes, limits and speeds of the ABB IRB 120.")
LARGE_MODEL = LARGE.model("large_arm", "A six-axis arm with a reach of 1.6 m.")
