"""Problems for arms on a factory floor."""

from __future__ import annotations

from ..mesh import merged
from ..palette import Paint
from ..robots.arm import LARGE, LARGE_MODEL
from ..scene import Scene, box, cylinder, prop
from ..solids import hoop, tube
from ..spatial import ALONG_X, QUARTER, Vector, at
from .carrying import Team, add_floor, add_pole, facing_pair, in_a_circle


def slalom() -> Scene:
    scene = Scene(
        "slalom",
        "Large arms take a rod through a slalom",
        "Two large arms carry a rod over a hurdle, under a gate and over a second hurdle, and turn one wrist over.",
        "After environment IV of Sintov, Borum and Bretl (2018).",
    )
    team = Team(LARGE, LARGE_MODEL, facing_pair(2.8, 0.9))
    team.enter(scene, "rod", cylinder(0.018, 0.9), ALONG_X)
    add_floor(scene, "floor", 3.6, 3)
    for name, side in (("front", -1), ("back", 1)):
        scene.body(f"{name}_hurdle", box(0.3, 0.06, 0.9), at(0, side * 0.42, 0.45))
        add_pole(scene, f"{name}_post", 0, side * 1.35, 0.035, 1.8)
    scene.body("gate", box(0.3, 0.06, 1.15), at(z=1.225))
    scene.body("beam", box(0.1, 2.8, 0.08), at(z=1.84))
    scene.query(team.holding(at(0, -0.75, 0.4)), team.holding(at(0, 0.75, 0.4), flipped=["left"]))
    return scene


def conveyor() -> Scene:
    scene = Scene(
        "conveyor",
        "A box from a conveyor to a rack",
        "Two large arms take a box from a conveyor, lift it over a guard and slide it into a rack.",
        "After environment V of Sintov, Borum and Bretl (2018).",
    )
    team = Team(LARGE, LARGE_MODEL, facing_pair(2.6, 0.5))
    team.enter(scene, "box", box(0.5, 0.36, 0.28))
    add_floor(scene, "floor", 3.4, 4)
    rollers = (tube([Vector(x, -0.45 - 0.12 * index, 0.36) for x in (-0.29, 0.29)], 0.035) for index in range(12))
    scene.body("rollers", prop("rollers", merged(rollers)), at(), Paint.STEEL)
    for name, side in (("left", -1), ("right", 1)):
        scene.body(f"{name}_rail", box(0.04, 1.46, 0.1), at(side * 0.31, -1.11, 0.35))
    for name, y in (("near", -0.55), ("far", -1.67)):
        scene.body(f"{name}_trestle", box(0.66, 0.05, 0.3), at(0, y, 0.15))
    scene.body("guard", box(0.7, 0.04, 1), at(0, -0.25, 0.5))
    scene.body("rack", box(0.7, 0.04, 1.5), at(0, 0.97, 0.75))
    for name, z in (("low", 0.26), ("middle", 0.68), ("high", 1.1)):
        scene.body(f"{name}_shelf", box(0.7, 0.45, 0.03), at(0, 0.725, z))
    scene.query(team.holding(at(0, -0.7, 0.55)), team.holding(at(0, 0.68, 0.87), flipped=["right"]))
    return scene


def ring() -> Scene:
    scene = Scene(
        "ring",
        "Three arms move a ring between poles",
        "Three large arms lift a ring off one pole and lower it over another, turning all three wrists over.",
        "After environment VI of Sintov, Borum and Bretl (2018).",
    )
    team = Team(LARGE, LARGE_MODEL, in_a_circle(("a", "b", "c"), 1.6, 0.32, QUARTER))
    team.enter(scene, "ring", prop("large_ring", hoop(0.3, 0.025)))
    add_floor(scene, "floor", 4, 4)
    add_pole(scene, "pole_1", -0.25, 0, 0.05, 1.35)
    add_pole(scene, "pole_2", 0.25, 0, 0.05, 1.35)
    scene.query(team.holding(at(-0.25, 0, 0.5)), team.holding(at(0.25, 0, 0.5), flipped=["a", "b", "c"]))
    return scene


def scenes() -> list[Scene]:
    return [slalom(), conveyor(), ring()]
