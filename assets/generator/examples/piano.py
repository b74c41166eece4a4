"""The piano movers' problem, with closed chains."""

from __future__ import annotations

from ..mesh import merged, skin
from ..palette import Paint
from ..robots import rover
from ..scene import Posture, Scene, box, prop
from ..solids import inset, rounded_corners, turned
from ..spatial import QUARTER, Pose, Vector, at
from .carrying import Carrier, Team, add_floor, add_pole

CASE_CORNERS = ((-0.5, 0), (-0.5, -0.55), (-0.05, -0.55), (0.1, -0.02), (0.75, 0.02), (0.75, 0.55), (-0.5, 0.55))
STANDOFF = 0.85
"""From a rover's axis to the tip of its gripper, at the start and at the goal."""


def _outline() -> list[Vector]:
    """The case from above: square at the keyboard, rounded toward the tail."""
    corners = [Vector(x, y, 0) for x, y in CASE_CORNERS]
    return [corners[0], *rounded_corners(corners[1:], 0.3, 5)]


def _add_piano(scene: Scene, team: Team) -> None:
    outline = _outline()
    case = skin([inset(outline, 0, -0.13), inset(outline, 0, 0.13)])
    leg = turned((-0.62, 0.025), (-0.13, 0.05), fillet=0).coarse
    legs = (leg.placed(at(x, y)) for x, y in ((-0.42, -0.46), (-0.42, 0.46), (0.56, 0.3)))
    hinge = at(0, 0.55, 0.13)
    lid = skin([inset(outline, 0, 0.135), inset(outline, 0, 0.155)]).placed(hinge * at(roll=-0.4) * hinge.inverse())
    team.enter(scene, "piano", prop("piano", merged([case, *legs, lid])), paint=Paint.WALNUT)
    scene.body("key_bed", box(0.2, 1.1, 0.08), at(-0.6, 0, -0.09), Paint.WALNUT, "piano")
    scene.body("keys", box(0.17, 1.02, 0.024), at(-0.6, 0, -0.038), Paint.SHELL, "piano")


def piano() -> Scene:
    scene = Scene(
        "piano",
        "Three mobile manipulators move a piano",
        "Three arms on wheels carry a grand piano through a doorway and turn it to face the other way.",
        "After Figure 1 of Cortes and Simeon (2005).",
    )
    grasps = {
        "a": at(-0.1, 0.55, yaw=-QUARTER),
        "b": at(0.75, 0.285, yaw=2 * QUARTER),
        "c": at(-0.38, -0.55, yaw=QUARTER),
    }
    team = Team(rover.ARM, rover.MODEL, [Carrier(name, Pose(), grasp) for name, grasp in grasps.items()])
    _add_piano(scene, team)
    add_floor(scene, "floor", 9.2, 5.6)
    for name, side in (("front", -1), ("back", 1)):
        scene.body(f"{name}_wall", box(0.12, 1.5, 1.3), at(0, side * 2.05, 0.65))
    add_pole(scene, "column", 1.2, 1.6, 0.14, 1.3)

    def holding(load: Pose) -> Posture:
        floor = at(z=-load.origin.z) * load
        return {
            each.name: rover.reach(floor * each.grasp * at(-STANDOFF), load * team.flange(each))
            for each in team.carriers
        }

    scene.query(holding(at(-2.4, 0, 0.72)), holding(at(2.4, 0, 0.72, yaw=2 * QUARTER)))
    return scene


def scenes() -> list[Scene]:
    return [piano()]
