"""Problems for Gough-Stewart platforms."""

from __future__ import annotations

import math

from ..mesh import merged
from ..palette import Paint
from ..robots import hexapod
from ..scene import Scene, box, cylinder, prop
from ..solids import hoop, rounded_corners, tube
from ..spatial import ALONG_X, Pose, Vector, at
from .carrying import add_floor

ON_THE_FLOOR = at(z=0.014)


def stewart() -> Scene:
    scene = Scene(
        "stewart",
        "A Gough-Stewart platform follows a wire",
        "A Gough-Stewart platform guides a ring along a bent wire without touching it.",
    )
    scene.robot("platform", hexapod.model("hexapod", "A Gough-Stewart platform.", 1), ON_THE_FLOOR)
    hexapod.close_legs(scene, "platform", 1)
    # The origin, whose trace the window draws, is the middle of the ring.
    stem = tube([Vector(0, 0, -0.186), Vector(0, 0, -0.04)], 0.007)
    wand = merged([stem, hoop(0.042, 0.006).placed(ALONG_X)])
    scene.body("wand", prop("wand", wand), at(z=0.2), Paint.BERRY, "platform/plate_1")
    add_floor(scene, "table", 1.5, 0.9)
    level = 0.76
    left = rounded_corners([Vector(-0.65, 0, 0), Vector(-0.65, 0, level), Vector(-0.2, 0, level)], 0.1, 5)
    waves = [
        Vector(0.16 * along, 0.06 * math.sin(math.pi * along) * swell, level + 0.065 * swell**2)
        for along, swell in ((step / 12, math.cos(math.pi * step / 24)) for step in range(-12, 13))
    ]
    wire = tube([*left, *waves, *(Vector(-x, y, z) for x, y, z in reversed(left))], 0.006)
    scene.body("wire", prop("wire", wire), at())
    start, goal = (hexapod.values([at(x, 0, level - 0.214)]) for x in (-0.19, 0.19))
    scene.query({"platform": start}, {"platform": goal})
    return scene


def stewart_stack() -> Scene:
    scene = Scene(
        "stewart_stack",
        "Four platforms in series",
        "Four Gough-Stewart platforms in series draw a bar out of one opening of a bridge and put it into the next.",
        "After Figure 9 of Cortes and Simeon (2005).",
    )
    scene.robot("trunk", hexapod.model("hexapod_stack", "Four Gough-Stewart platforms in series.", 4), ON_THE_FLOOR)
    hexapod.close_legs(scene, "trunk", 4)
    scene.body("bar", cylinder(0.025, 0.8), at(z=0.414), Paint.BERRY, "trunk/plate_4")
    add_floor(scene, "floor", 4.4, 3.2)
    for index, y in enumerate((-1.2, 0, 1.2)):
        scene.body(f"pier_{index + 1}", box(0.2, 0.24, 2.3), at(1.62, y, 1.15))
    scene.body("deck", box(0.36, 2.9, 0.14), at(1.62, 0, 2.37))

    def leaning(toward: float) -> list[float]:
        bend = at(z=hexapod.HEIGHT / 2) * at(pitch=0.3) * at(z=hexapod.HEIGHT / 2)
        return hexapod.values([at(yaw=toward) * bend * at(yaw=-toward)] * 4)

    scene.query({"trunk": leaning(-0.33)}, {"trunk": leaning(0.33)})
    return scene


def scenes() -> list[Scene]:
    return [stewart(), stewart_stack()]
