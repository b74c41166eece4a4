"""What the examples of several arms with one load have in common."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from ..palette import Paint
from ..robots.arm import Arm
from ..scene import Posture, Scene, Shape, box, cylinder
from ..spatial import ALONG_X, Pose, at
from ..urdf import Robot

GRIPPER_LENGTH = 0.06
GRIPPER_RADIUS = 0.02


@dataclass(frozen=True)
class Carrier:
    name: str
    base: Pose
    grasp: Pose
    """The gripper's tip in the load's own axes, with x pointing into the load."""


@dataclass(frozen=True)
class Team:
    """Arms of one kind that hold one load."""

    arm: Arm
    model: Robot
    carriers: Sequence[Carrier]

    def enter(
        self, scene: Scene, load: str, shape: Shape, shape_pose: Pose = Pose(), paint: Paint = Paint.BERRY
    ) -> None:
        """Adds the arms and their grippers, fixes the load to the first, and closes a loop through each other one."""
        length, radius = self.arm.size * GRIPPER_LENGTH, self.arm.size * GRIPPER_RADIUS
        # One turn of the last joint reaches every pose; more would only repeat them.
        limits = {"joint_6": [-3.1416, 3.1416]} if self.arm.limits[5][1] > 360 else None
        for carrier in self.carriers:
            scene.robot(carrier.name, self.model, carrier.base, limits)
            flange = f"{carrier.name}/flange"
            scene.body(
                f"{carrier.name}_gripper", cylinder(radius, length), at(length / 2) * ALONG_X, Paint.GRAPHITE, flange
            )
        first, *others = self.carriers
        scene.body(load, shape, self.flange(first).inverse() * shape_pose, paint, f"{first.name}/flange")
        for carrier in others:
            held = (load, shape_pose.inverse() * self.flange(carrier))
            scene.closure(f"{carrier.name}_grasp", "fixed", held, (f"{carrier.name}/flange", Pose()))

    def flange(self, carrier: Carrier) -> Pose:
        return carrier.grasp * at(-self.arm.size * GRIPPER_LENGTH)

    def holding(self, load: Pose, flipped: Collection[str] = ()) -> Posture:
        """The arms' values with the load at that pose. The arms named in `flipped` turn their wrists over."""
        return {
            carrier.name: self.arm.reach(carrier.base.inverse() * load * self.flange(carrier), carrier.name in flipped)
            for carrier in self.carriers
        }


def facing_pair(distance: float, load_length: float) -> list[Carrier]:
    """Two arms on the x axis, `distance` apart, that hold a load by its ends."""
    return in_a_circle(("left", "right"), distance / 2, load_length / 2, math.pi)


def in_a_circle(names: Sequence[str], radius: float, load_radius: float, first: float) -> list[Carrier]:
    """Arms spaced evenly about the z axis from the angle `first`, each holding the nearest side of the load."""
    spokes = [at(yaw=first + math.tau * index / len(names)) for index in range(len(names))]
    return [
        Carrier(name, spoke * at(radius, yaw=math.pi), spoke * at(load_radius, yaw=math.pi))
        for name, spoke in zip(names, spokes)
    ]


def add_floor(scene: Scene, name: str, length: float, width: float) -> None:
    scene.body(name, box(length, width, 0.04), at(z=-0.02), Paint.BENCH)


def add_pole(scene: Scene, name: str, x: float, y: float, radius: float, height: float) -> None:
    scene.body(name, cylinder(radius, height), at(x, y, height / 2))
