"""Closed surfaces, and their Wavefront OBJ text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .spatial import ORIGIN, Pose, Vector, number


@dataclass(frozen=True)
class Mesh:
    """Faces are triangles or quadrilaterals, anticlockwise from outside."""

    vertices: tuple[Vector, ...] = ()
    faces: tuple[tuple[int, ...], ...] = ()

    def placed(self, pose: Pose) -> Mesh:
        return Mesh(tuple(pose.point(vertex) for vertex in self.vertices), self.faces)

    def scaled(self, factor: float) -> Mesh:
        return Mesh(tuple(ORIGIN.plus(vertex, factor) for vertex in self.vertices), self.faces)

    def obj(self) -> str:
        lines = ["v " + " ".join(number(value, 5) for value in vertex) for vertex in self.vertices]
        lines += ["f " + " ".join(str(corner + 1) for corner in face) for face in self.faces]
        return "\n".join(lines) + "\n"


def merged(meshes: Iterable[Mesh]) -> Mesh:
    vertices: list[Vector] = []
    faces: list[tuple[int, ...]] = []
    for mesh in meshes:
        faces += [tuple(corner + len(vertices) for corner in face) for face in mesh.faces]
        vertices += mesh.vertices
    return Mesh(tuple(vertices), tuple(faces))


def skin(rings: Sequence[Sequence[Vector]], endless: bool = False) -> Mesh:
    """Joins rings of equal length, each anticlockwise about the way to the next, and caps the ends."""
    count, size = len(rings), len(rings[0])
    vertices = [vertex for ring in rings for vertex in ring]
    sides = [(corner, (corner + 1) % size) for corner in range(size)]
    faces: list[tuple[int, ...]] = []
    for ring in range(count if endless else count - 1):
        low, high = ring * size, (ring + 1) % count * size
        faces += [(low + a, low + b, high + b, high + a) for a, b in sides]
    if not endless:
        last, centre = (count - 1) * size, len(vertices)
        vertices += [Vector(*(sum(values) / size for values in zip(*end))) for end in (rings[0], rings[-1])]
        faces += [(centre, b, a) for a, b in sides] + [(centre + 1, last + a, last + b) for a, b in sides]
    return Mesh(tuple(vertices), tuple(faces))
