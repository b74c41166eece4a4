#pragma once

#include "core/formats/yaml.h"
#include "core/model/mechanism.h"
#include "core/model/scene.h"

namespace loopwright {

// The parts of scene and result files that belong to linkages.

LinkageSpec readLinkage(const Yaml& linkage);
/// A list of [x, y, z] or [x, y].
std::vector<Vector3> readPoints(const Yaml& points);
RestrictionSpec readRestriction(const Yaml& restriction);
/// A goal with `strokes`: lists of points, or the name of a CSV file.
DrawingSpec readDrawing(const Yaml& goal);

/// Rows of x, y and perhaps z. An empty line, or a change in a column headed "stroke", begins a new stroke.
std::vector<std::vector<Vector3>> loadStrokes(const std::filesystem::path& file);

std::string linkageText(const LinkageSpec& linkage);
std::string restrictionText(const RestrictionSpec& restriction);
std::string drawingText(const DrawingSpec& drawing, const std::filesystem::path& folder);

/// The value of "points": each linkage's node positions at each configuration. Empty without linkages.
std::string pointsJson(const Mechanism& mechanism, const std::vector<Config>& configs);

}  // namespace loopwright
