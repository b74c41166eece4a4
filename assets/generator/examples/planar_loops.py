"""Problems for single loops in the plane."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ..palette import Paint
from ..robots.planar_loop import PlanarLoop, Point
from ..scene import Scene, box
from ..spatial import Pose, at
from .carrying import add_pole


def _pin_down(scene: Scene, loop: PlanarLoop, start: Sequence[Point], goal: Sequence[Point]) -> None:
    scene.robot("loop", loop.model())
    scene.closure("anchor", "fixed", ("loop/foot", Pose()), ("world", loop.foot()))
    scene.query({"loop": loop.through(*start)}, {"loop": loop.through(*goal)})


def _add_board(scene: Scene, length: float, width: float, y: float = 0) -> None:
    scene.body("board", box(length, width, 0.02), at(0, y, -0.01), Paint.BENCH)


def four_bar() -> Scene:
    scene = Scene(
        "four_bar",
        "A four-bar changes branch",
        "A four-bar linkage goes from elbow up to elbow down, the long way round because a peg bars the short one.",
        "After Figure 1 of Sintov, Borum and Bretl (2018).",
    )
    loop = PlanarLoop("four_bar", "A four-bar in which no bar turns fully.", 0.5, (0.3, 0.35, 0.3), (0, 2, 1), 0.022)
    _pin_down(scene, loop, [(-0.1, 0.26), (0.25, 0.3)], [(-0.1, 0.26), (-0.05, -0.09)])
    _add_board(scene, 1.1, 0.9)
    add_pole(scene, "peg", -0.29, 0.27, 0.02, 0.09)
    return scene


def five_bar() -> Scene:
    scene = Scene(
        "five_bar",
        "A five-bar among pegs",
        "A five-bar linkage, whose closed configurations form a surface, swings past two pegs and reverses both elbows.",
    )
    lengths = (0.24, 0.32, 0.32, 0.24)
    loop = PlanarLoop("five_bar", "A five-bar linkage, with two freedoms.", 0.36, lengths, (0, 2, 3, 1), 0.02)
    _pin_down(scene, loop, [(-0.29, 0.21), (0, 0.35), (0.29, 0.21)], [(-0.29, -0.21), (0, -0.35), (0.29, -0.21)])
    _add_board(scene, 1.1, 1.1)
    add_pole(scene, "left_peg", -0.4, 0, 0.025, 0.09)
    add_pole(scene, "right_peg", 0.4, 0, 0.025, 0.09)
    return scene


def planar_loop() -> Scene:
    scene = Scene(
        "planar_loop",
        "A loop of twenty joints among posts",
        "A planar loop of twenty joints draws back from one gap in a row of posts and reaches through another.",
        "After environment I of Sintov, Borum and Bretl (2018).",
    )
    loop = PlanarLoop(
        "planar_loop", "A planar chain of twenty joints.", 0.4, [0.1] * 19, ([0, 1] * 10)[:19], 0.014, math.pi
    )
    start = [(-0.33, 0.2), (-0.43, 0.68), (-0.36, 0.8), (-0.24, 0.76), (-0.17, 0.35), (0.08, 0.22)]
    _pin_down(scene, loop, start, [(-x, y) for x, y in reversed(start)])
    _add_board(scene, 1.9, 1.6, 0.25)
    for index, (x, y) in enumerate(((-0.56, 0.42), (0, 0.56), (0.56, 0.42))):
        add_pole(scene, f"post_{index + 1}", x, y, 0.07, 0.07)
    return scene


def scenes() -> list[Scene]:
    return [four_bar(), five_bar(), planar_loop()]
