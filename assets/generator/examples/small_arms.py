"""Problems for arms on a table."""

from __future__ import annotations

import math

from ..robots.arm import SMALL, SMALL_MODEL
from ..scene import Scene, box, cylinder, prop
from ..solids import hoop, rounded_corners, tube, turned
from ..spatial import ALONG_X, QUARTER, Vector, at
from .carrying import Team, add_floor, add_pole, facing_pair, in_a_circle


def poles() -> Scene:
    scene = Scene(
        "poles",
        "Two arms, a rod and three poles",
        "Two six-axis arms carry a rod from one side of a row of poles to the other.",
        "After environment II of Sintov, Borum and Bretl (2018), with their layout, start and goal.",
    )
    Team(SMALL, SMALL_MODEL, facing_pair(0.9, 0.3)).enter(scene, "rod", cylinder(0.008, 0.3), ALONG_X)
    add_floor(scene, "table", 1.5, 1.05)
    for index, place in enumerate((-0.205, 0.045, 0.295)):
        add_pole(scene, f"pole_{index + 1}", place, place, 0.045, 0.48)
    scene.query(
        {
            "left": [0.5236, 1.7453, -1.8326, -1.4835, 1.5708, 0],
            "right": [1.00428, 0.2729, 0.9486, -1.15011, 1.81001, -1.97739],
        },
        {
            "left": [0.5236, 0.34907, 0.69813, -1.3963, 1.5708, 0],
            "right": [0.7096, 1.8032, -1.7061, -1.6286, 1.9143, -2.0155],
        },
    )
    return scene


def narrow() -> Scene:
    scene = Scene(
        "narrow",
        "A rod through a narrow gap",
        "Two six-axis arms pass a rod through the 64 mm gap between two cones.",
        "After environment III of Sintov, Borum and Bretl (2018), with their layout, start and goal.",
    )
    Team(SMALL, SMALL_MODEL, facing_pair(1.2, 0.5)).enter(scene, "rod", cylinder(0.005, 0.5), ALONG_X)
    add_floor(scene, "table", 1.7, 1.6)
    cone = prop("cone", turned((0, 0.203), (0.363, 0.103), fillet=0.006).fine)
    scene.body("lower_cone", cone, at())
    scene.body("upper_cone", cone, at(z=0.79, roll=2 * QUARTER))
    scene.body("beam", box(0.06, 1.5, 0.04), at(z=0.81))
    add_pole(scene, "front_post", 0, -0.72, 0.02, 0.79)
    add_pole(scene, "back_post", 0, 0.72, 0.02, 0.79)
    scene.query(
        {"left": [1.1, 1.1, 0, 1.24, -1.5708, 0], "right": [-0.79567, 0.60136, 0.43858, -0.74986, -1.0074, -0.09229]},
        {"left": [-1.1, 1.35, -0.2, -1, -1.9, 0], "right": [0.80875, 0.72363, -0.47891, -1.0484, 0.73278, 1.7491]},
    )
    return scene


def unhook() -> Scene:
    scene = Scene(
        "unhook",
        "Four arms unhook a ring",
        "Four six-axis arms lift a ring off a hook and lower it onto a peg.",
        "After Figure 7 of Cortes and Simeon (2005).",
    )
    team = Team(SMALL, SMALL_MODEL, in_a_circle(("a", "b", "c", "d"), 0.62, 0.088, QUARTER / 2))
    team.enter(scene, "ring", prop("small_ring", hoop(0.08, 0.009)))
    add_floor(scene, "table", 1.3, 1.3)
    bends = ((-0.42, 0), (-0.42, 0.66), (-0.22, 0.66), (-0.22, 0.34), (-0.07, 0.34), (-0.07, 0.47))
    scene.body("hook", prop("hook", tube(rounded_corners([Vector(x, 0, z) for x, z in bends], 0.07, 5), 0.012)), at())
    add_pole(scene, "peg", 0.11, 0, 0.03, 0.3)
    scene.query(team.holding(at(-0.07, 0, 0.39)), team.holding(at(0.11, 0, 0.18)))
    return scene


def twisted_bar(gap: int) -> Scene:
    """`gap` is the distance between the posts' axes, in millimetres."""
    scene = Scene(
        f"twisted_bar_{gap}",
        f"A twisted bar, posts {gap} mm apart",
        f"Two six-axis arms work a twisted bar through two posts that stand {gap} mm apart.",
        "After Figure 8 of Cortes and Simeon (2005).",
    )
    coil = [
        at(0.18 * (share - 0.5), roll=3 * math.pi * share).point(Vector(0, 0.1 * math.sin(math.pi * share), 0))
        for share in (step / 36 for step in range(37))
    ]
    ends = [Vector(x, 0, 0) for x in (-0.2, -0.11, -0.1, 0.1, 0.11, 0.2)]
    team = Team(SMALL, SMALL_MODEL, facing_pair(1.4, 0.4))
    team.enter(scene, "bar", prop("twisted_bar", tube(ends[:3] + coil + ends[3:], 0.007)))
    add_floor(scene, "table", 1.8, 0.9)
    add_pole(scene, "front_post", 0, -gap / 2000, 0.022, 0.9)
    add_pole(scene, "back_post", 0, gap / 2000, 0.022, 0.9)
    scene.body("lintel", box(0.06, gap / 1000 + 0.06, 0.03), at(z=0.915))
    scene.query(team.holding(at(-0.15, 0, 0.4)), team.holding(at(0.15, 0, 0.4)))
    return scene


def scenes() -> list[Scene]:
    return [poles(), narrow(), unhook(), *map(twisted_bar, (150, 175, 200))]
