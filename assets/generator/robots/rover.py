"""A six-axis arm on a base that can drive in any direction."""

from __future__ import annotations

from dataclasses import replace

from ..palette import Paint
from ..solids import drum, rounded_rectangle, slab
from ..spatial import ALONG_Y, X, Y, Z, Pose, at
from ..urdf import Joint, Piece, Robot
from .arm import LARGE, SMALL

ARM = replace(SMALL, size=1.7, accent=Paint.CORAL, limits=LARGE.limits, speeds=LARGE.speeds)
DECK = at(z=0.27)


def _chassis() -> list[Piece]:
    pieces = [
        (Paint.SHELL, slab(rounded_rectangle(0.6, 0.42, 0.11), 0.06, 0.27, 0.04)),
        (Paint.CORAL, slab(rounded_rectangle(0.62, 0.43, 0.12), 0.185, 0.215, 0.008).trim()),
    ]
    for hub in (at(x, y, 0.09) * ALONG_Y for x in (-0.17, 0.17) for y in (-0.215, 0.215)):
        pieces.append((Paint.GRAPHITE, drum(0.084, -0.03, 0.03, 0.014).placed(hub)))
        pieces.append((Paint.STEEL, drum(0.04, -0.032, 0.032, 0.002).placed(hub).trim()))
    return pieces


def _model() -> Robot:
    robot = Robot("rover", "A six-axis arm on a base that can drive in any direction.")
    link = robot.add("ground")
    link = robot.add("x_slide", (), link, Joint("base_x", "prismatic", axis=X, limits=(-4.2, 4.2), speed=1))
    link = robot.add("y_slide", (), link, Joint("base_y", "prismatic", axis=Y, limits=(-2.4, 2.4), speed=1))
    link = robot.add("chassis", _chassis(), link, Joint("base_yaw", "continuous", axis=Z, speed=1.5))
    ARM.mount(robot, link, Joint("arm_mount", "fixed", DECK))
    return robot


MODEL = _model()


def reach(base: Pose, flange: Pose) -> list[float]:
    """The joint values that put the chassis and the flange at these poses."""
    return [base.origin.x, base.origin.y, base.rpy().z, *ARM.reach((base * DECK).inverse() * flange)]
