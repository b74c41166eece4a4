"""Writes the folders robots/ and examples/."""

import argparse
from pathlib import Path

from .examples import large_arms, piano, planar_loops, platforms, small_arms


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m assets.generator", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=Path(__file__).parent.parent, help="default: assets/")
    folder = parser.parse_args().folder
    files: dict[str, str] = {}
    for family in (small_arms, large_arms, piano, planar_loops, platforms):
        for scene in family.scenes():
            files |= scene.files()
    for name, text in files.items():
        path = folder / name
        if not path.is_file() or path.read_text(encoding="utf-8") != text:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")


main()
