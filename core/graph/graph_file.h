#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "core/graph/kinematic_graph.h"

namespace loopwright::kg {

/// Whether two chains have the same limits and put their points in the same places, whatever their names.
bool sameArm(const ArmChain& a, const ArmChain& b);

/// Version 1 of the binary format, which docs/kinematic-graph.md lays out.
std::string graphBytes(const KinematicGraph& graph);
/// Throws InputError, naming `file`, for what is no graph, is damaged, passes the limit or belongs to another robot.
std::shared_ptr<const KinematicGraph> parseGraph(std::string_view bytes, const std::filesystem::path& file,
                                                 const ArmChain& chain, double megabytes = kDefaultMegabytes);

/// For other tools; it is not read back.
std::string graphMl(const KinematicGraph& graph);

/// As GraphML where the extension is ".graphml" or ".xml". Replaces the file whole or not at all.
void saveGraph(const KinematicGraph& graph, const std::filesystem::path& file);
std::shared_ptr<const KinematicGraph> loadGraph(const std::filesystem::path& file, const ArmChain& chain,
                                                double megabytes = kDefaultMegabytes);

}  // namespace loopwright::kg
