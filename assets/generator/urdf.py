"""A robot under construction, and the URDF and mesh files that describe it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from .mesh import Mesh, merged
from .palette import Paint
from .solids import Solid
from .spatial import Z, Pose, Vector, number

Piece = tuple[Paint, Solid]


@dataclass(frozen=True)
class Joint:
    name: str
    kind: str
    origin: Pose = Pose()
    axis: Vector = Z
    limits: tuple[float, float] | None = None
    speed: float = 2


@dataclass
class Robot:
    name: str
    summary: str
    elements: list[str] = field(default_factory=list)
    meshes: dict[Mesh, str] = field(default_factory=dict)

    def add(self, link: str, pieces: Sequence[Piece] = (), parent: str = "", joint: Joint | None = None) -> str:
        """Adds a link, and the joint that carries it unless it is the root. Returns its name."""
        body: list[str] = []
        for paint in dict.fromkeys(paint for paint, _ in pieces):
            mesh = merged(solid.fine for other, solid in pieces if other is paint)
            colour = paint.name.lower()
            body += ["  <visual>", f"    {self._geometry(f'{link}_{colour}', mesh)}"]
            body += [
                f'    <material name="{colour}"><color rgba="{_numbers(paint.value)} 1"/></material>',
                "  </visual>",
            ]
        hull = merged(solid.coarse for _, solid in pieces)
        if hull.faces:
            body.append(f"  <collision>{self._geometry(f'{link}_collision', hull)}</collision>")
        if joint:
            self.elements += _joint_element(joint, parent, link)
        self.elements += [f'<link name="{link}">', *body, "</link>"] if body else [f'<link name="{link}"/>']
        return link

    def path(self) -> str:
        return f"robots/{self.name}/{self.name}.urdf"

    def files(self) -> dict[str, str]:
        lines = ['<?xml version="1.0"?>', f"<!-- {self.summary} Made by assets/generator. -->"]
        lines += [f'<robot name="{self.name}">', *(f"  {line}" for line in self.elements), "</robot>", ""]
        meshes = {f"robots/{self.name}/{file}": mesh.obj() for mesh, file in self.meshes.items()}
        return {self.path(): "\n".join(lines), **meshes}

    def _geometry(self, name: str, mesh: Mesh) -> str:
        """Links that look alike share their files."""
        return f'<geometry><mesh filename="{self.meshes.setdefault(mesh, f"meshes/{name}.obj")}"/></geometry>'


def _numbers(values: Iterable[float]) -> str:
    return " ".join(number(value, 11) for value in values)


def _joint_element(joint: Joint, parent: str, child: str) -> list[str]:
    lines = [
        f'<joint name="{joint.name}" type="{joint.kind}">',
        f'  <parent link="{parent}"/><child link="{child}"/>',
        f'  <origin xyz="{_numbers(joint.origin.origin)}" rpy="{_numbers(joint.origin.rpy())}"/>',
    ]
    if joint.kind != "fixed":
        ends = f'lower="{number(joint.limits[0], 5)}" upper="{number(joint.limits[1], 5)}" ' if joint.limits else ""
        lines.append(f'  <axis xyz="{_numbers(joint.axis)}"/>')
        lines.append(f'  <limit {ends}velocity="{number(joint.speed, 5)}" effort="100"/>')
    return lines + ["</joint>"]
