"""Gough-Stewart platforms, alone or stacked.

A leg is a universal joint, a slide and a ball. A URDF file holds a tree, so the first leg of a stage carries the plate
on three revolute joints, and the scene closes the balls of the other five.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from ..palette import Paint
from ..scene import Scene
from ..solids import ball, belt, drum, slab, turned
from ..spatial import X, Y, Z, Pose, Vector, aimed, at
from ..urdf import Joint, Piece, Robot

RADIUS = 0.25
HEIGHT = 0.56
"""From the middle of one plate to the middle of the next, at rest."""
JOINT_HEIGHT = 0.045
"""From the middle of a plate to the centres of its joints."""
LEG_LENGTHS = (0.39, 0.65)
SWING = (-0.9, 0.9)


def _rim(degrees: float, z: float) -> Vector:
    return at(yaw=math.radians(degrees)).point(Vector(RADIUS, 0, z))


FEET = [_rim(120 * corner + 12 * side, JOINT_HEIGHT) for corner in range(3) for side in (-1, 1)]
HEADS = [_rim(120 * corner + 48 * side, -JOINT_HEIGHT) for corner in range(3) for side in (-1, 1)]
RESTING_LEGS = [aimed(foot, head.plus(Z, HEIGHT).minus(foot), X) for foot, head in zip(FEET, HEADS)]


def _plate(sockets: Sequence[Vector]) -> list[Piece]:
    outline = belt(*((x, y, 0.05) for x, y, _ in (_rim(60 * corner, 0) for corner in range(6))))
    pieces = [(Paint.SHELL, slab(outline, -0.014, 0.014, 0.008))]
    for x, y, z in sockets:
        socket = turned((0.012, 0.03), (0.032, 0.02), fillet=0.004).placed(at(x, y, roll=0 if z > 0 else math.pi))
        pieces.append((Paint.GRAPHITE, socket.trim()))
    return pieces


def _add_leg(robot: Robot, base: str, name: str, rest: Pose) -> str:
    barrel = [
        (Paint.TEAL, turned((0.035, 0.013), (0.07, 0.022), (0.33, 0.022), fillet=0.008)),
        (Paint.STEEL, ball(0.02).trim()),
        (Paint.STEEL, drum(0.01, 0, 0.04, 0.001).trim()),
    ]
    rod = [
        (Paint.STEEL, drum(0.011, -0.34, -0.03, 0.001)),
        (Paint.STEEL, ball(0.02).trim()),
        (Paint.STEEL, drum(0.009, -0.04, 0, 0.001).trim()),
    ]
    link = robot.add(f"{name}_cross", (), base, Joint(f"{name}_roll", "revolute", rest, X, SWING))
    link = robot.add(f"{name}_barrel", barrel, link, Joint(f"{name}_pitch", "revolute", Pose(), Y, SWING))
    return robot.add(f"{name}_rod", rod, link, Joint(f"{name}_slide", "prismatic", Pose(), Z, LEG_LENGTHS, 0.3))


def model(name: str, summary: str, stages: int) -> Robot:
    """The plates are named plate_0, the base, to plate_N."""
    robot = Robot(name, summary)
    base = robot.add("plate_0", _plate(FEET))
    for stage in range(1, stages + 1):
        rods = [_add_leg(robot, base, f"leg_{stage}{letter}", rest) for letter, rest in zip("abcdef", RESTING_LEGS)]
        link, origin = rods[0], (at(*FEET[0]).inverse() * RESTING_LEGS[0]).inverse()
        for turn, axis in (("yaw", Z), ("pitch", Y), ("roll", X)):
            joint = Joint(f"ball_{stage}_{turn}", "revolute", origin, axis, (-1.3, 1.3))
            link, origin = robot.add(f"ball_{stage}_{turn}_link", (), link, joint), Pose()
        plate = _plate(HEADS if stage == stages else HEADS + FEET)
        base = robot.add(f"plate_{stage}", plate, link, Joint(f"plate_{stage}_mount", "fixed", at(*HEADS[0]).inverse()))
    return robot


def close_legs(scene: Scene, robot: str, stages: int) -> None:
    for stage in range(1, stages + 1):
        for letter, head in zip("bcdef", HEADS[1:]):
            rod, plate = f"{robot}/leg_{stage}{letter}_rod", f"{robot}/plate_{stage}"
            scene.closure(f"ball_{stage}{letter}", "spherical", (plate, at(*head)), (rod, Pose()))


def values(plates: Sequence[Pose]) -> list[float]:
    """The joint values, depth first, that put each plate at its pose on the one below."""
    if not plates:
        return []
    legs = []
    for rest, head in zip(RESTING_LEGS, HEADS):
        x, y, z = (rest.inverse() * plates[0]).point(head)
        legs.append([math.atan2(-y, z), math.atan2(x, math.hypot(y, z)), math.hypot(x, y, z)])
    first = RESTING_LEGS[0]
    socket = first * at(roll=legs[0][0]) * at(pitch=legs[0][1]) * first.inverse()
    turns = reversed((socket.inverse() * plates[0]).rpy())
    return [*legs[0], *turns, *values(plates[1:]), *(value for leg in legs[1:] for value in leg)]
