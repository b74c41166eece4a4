"""The colours of robots and props. None is near the blue of the start or the amber of the goal."""

from enum import Enum


class Paint(Enum):
    SHELL = (0.91, 0.92, 0.93)
    GRAPHITE = (0.19, 0.21, 0.25)
    STEEL = (0.66, 0.69, 0.73)
    TEAL = (0.09, 0.58, 0.62)
    CORAL = (0.88, 0.38, 0.29)
    BERRY = (0.66, 0.2, 0.52)
    SLATE = (0.47, 0.53, 0.62)
    BENCH = (0.76, 0.76, 0.75)
    WALNUT = (0.42, 0.24, 0.15)
