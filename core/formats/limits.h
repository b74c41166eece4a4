#pragma once

#include <cstddef>

namespace loopwright {

// The most that a file may ask for, each far above real use. docs/robot-files.md states them.

inline constexpr std::size_t kMostTextBytes = 32 << 20;       ///< A scene, robot or settings file.
inline constexpr std::size_t kMostDataBytes = 512 << 20;      ///< A mesh, point cloud, table or result.
inline constexpr std::size_t kMostTriangles = 10'000'000;     ///< In one mesh.
inline constexpr std::size_t kMostPoints = 20'000'000;        ///< In one point cloud.
inline constexpr std::size_t kMostJoints = 10'000;            ///< In one robot.
inline constexpr std::size_t kMostNesting = 64;               ///< Of YAML, JSON, XML and expressions.
inline constexpr std::size_t kMostYamlValues = 2'000'000;     ///< With every alias counted at its full size.
inline constexpr std::size_t kMostXmlElements = 500'000;      ///< Also after macros are expanded.
inline constexpr std::size_t kMostIncludes = 1'000;           ///< Files that one xacro file reads.
inline constexpr std::size_t kMostMacroDepth = 600;           ///< Macros, includes and elements inside each other.
inline constexpr std::size_t kMostMacroSteps = 10'000'000;    ///< Elements visited and values computed.
inline constexpr std::size_t kMostMacroValueBytes = 4 << 20;  ///< One text, list or dictionary.

}  // namespace loopwright
