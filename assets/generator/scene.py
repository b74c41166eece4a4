"""An example under construction, and the scene file that describes it."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from .mesh import Mesh
from .palette import Paint
from .spatial import Pose, number
from .urdf import Robot

Entry = dict[str, object]
Posture = Mapping[str, Sequence[float]]


@dataclass(frozen=True)
class Shape:
    kind: str
    sizes: Entry
    files: dict[str, str] = field(default_factory=dict)


def box(x: float, y: float, z: float) -> Shape:
    return Shape("box", {"size": [x, y, z]})


def cylinder(radius: float, length: float) -> Shape:
    return Shape("cylinder", {"radius": radius, "length": length})


def prop(name: str, mesh: Mesh) -> Shape:
    return Shape("mesh", {"file": f"meshes/{name}.obj"}, {f"examples/meshes/{name}.obj": mesh.obj()})


def placement(pose: Pose) -> Entry:
    """The keys xyz and rpy, each unless it is zero."""
    parts = {"xyz": pose.origin, "rpy": pose.rpy()}
    return {key: values for key, values in parts.items() if values.length() > 1e-12}


@dataclass
class Scene:
    name: str
    title: str
    description: str
    source: str = ""
    """Where the problem comes from; it heads the file as a comment."""
    sections: dict[str, list[Entry]] = field(default_factory=dict)
    needed: dict[str, str] = field(default_factory=dict)

    def robot(
        self, name: str, model: Robot, pose: Pose = Pose(), limits: Mapping[str, Sequence[float]] | None = None
    ) -> None:
        self.needed |= model.files()
        self._add("robots", name=name, model=f"../{model.path()}", pose=placement(pose), limits=limits)

    def body(self, name: str, shape: Shape, pose: Pose, paint: Paint = Paint.SLATE, on: str = "") -> None:
        self.needed |= shape.files
        keys: Entry = {"name": name, "attached_to": on, "pose": placement(pose), shape.kind: shape.sizes}
        self._add("objects", **keys, color=paint.value)

    def closure(self, name: str, kind: str, a: tuple[str, Pose], b: tuple[str, Pose]) -> None:
        def end(frame: str, offset: Pose) -> Entry:
            named: Entry = {"frame": frame}
            return named | placement(offset)

        self._add("closures", name=name, type=kind, a=end(*a), b=end(*b))

    def query(self, start: Posture, goal: Posture) -> None:
        def rounded(posture: Posture) -> Entry:
            return {robot: [number(value, 5) for value in values] for robot, values in posture.items()}

        self._add("queries", name="default", start=rounded(start), goal=rounded(goal))

    def files(self) -> dict[str, str]:
        lines = [f"# {line}" for line in textwrap.wrap(f"{self.source} Made by assets/generator.".strip(), 116)]
        lines += ["loopwright: 1", f"name: {self.title}", f"description: {self.description}"]
        for section in ("robots", "objects", "closures", "queries"):
            lines += ["", f"{section}:"]
            for entry in self.sections[section]:
                first, *rest = _block(entry)
                lines += [f"  - {first}", *(f"    {line}" for line in rest)]
        return {f"examples/{self.name}.yaml": "\n".join(lines) + "\n", **self.needed}

    def _add(self, section: str, **keys: object) -> None:
        self.sections.setdefault(section, []).append({key: value for key, value in keys.items() if value})


def _flow(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_flow(inner)}" for key, inner in value.items()) + "}"
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join(_flow(inner) for inner in value) + "]"
    return number(value, 9) if isinstance(value, float) else str(value)


def _block(entry: Entry) -> list[str]:
    lines = []
    for key, value in entry.items():
        if key in ("start", "goal") and isinstance(value, dict):
            lines.append(f"{key}:")
            for robot, values in value.items():
                lines += textwrap.wrap(f"{robot}: {_flow(values)}", 112, initial_indent="  ", subsequent_indent="    ")
        else:
            lines.append(f"{key}: {_flow(value)}")
    return lines
