#include "core/graph/build.h"

namespace loopwright::kg {
namespace {

constexpr Node kNodesBetweenReports = 1 << 16;
constexpr double kVoxelShare = 0.2;  // Of the time.
constexpr std::uint32_t kUnclustered = 1U << 31;

/// Forward kinematics of grid nodes, from each link's pose at each sample of its joint.
class GridKinematics {
 public:
  GridKinematics(const ArmChain& chain, const Grid& grid) : chain_(chain) {
    for (const ArmChain::Link& link : chain.links) {
      std::vector<Pose>& poses = poses_.emplace_back(grid.counts()[link.joint]);
      for (int i = 0; i < std::ssize(poses); ++i) poses[i] = link.parentFromLink(grid.value(link.joint, i));
    }
  }

  Vector3 position(const GridIndex& at) const { return inBase(chain_.point, static_cast<int>(poses_.size()) - 1, at); }
  Vector3 elbow(const GridIndex& at) const { return inBase(Vector3::Zero(), chain_.elbowLink, at); }

 private:
  Vector3 inBase(Vector3 point, int link, const GridIndex& at) const {
    for (; link >= 0; --link) {
      const Pose& pose = poses_[link][at[chain_.links[link].joint]];
      point = pose.linear() * point + pose.translation();
    }
    return point;
  }

  const ArmChain& chain_;
  std::vector<std::vector<Pose>> poses_;
};

/// A node's one word first holds its voxel, marked as unclustered, and then its vertex. One flood for each cluster
/// finds both its nodes and its edges to the clusters before it.
class Builder {
 public:
  Builder(KinematicGraph& graph, const Deadline& deadline, const std::function<void(double)>& onProgress)
      : graph_(graph),
        grid_(graph.grid),
        words_(graph.vertexOfNode),
        kinematics_(graph.chain, graph.grid),
        deadline_(deadline),
        onProgress_(onProgress) {}

  bool run() {
    if (!findVoxels()) return false;
    for (Node node = 0; node < words_.size(); ++node) {
      if (words_[node] < kUnclustered) continue;
      if (!flood(node)) return false;
      graph_.vertices.push_back(summary());
    }
    graph_.link(earlierCounts_, earlier_);
    return true;
  }

 private:
  bool report(double share) const {
    if (onProgress_) onProgress_(share);
    return !deadline_.passed();
  }

  bool findVoxels() {
    // Only the voxels of neighbouring nodes are ever compared, so ten bits of each coordinate tell them apart.
    constexpr int kBits = 10;
    const Node count = grid_.nodeCount();
    words_.reserve(count);
    for (Node node = 0; node < count; ++node) {
      if (node % kNodesBetweenReports == 0 && !report(kVoxelShare * node / count)) return false;
      std::uint32_t word = 0;
      for (const std::int64_t index : voxelAt(kinematics_.position(grid_.indexOf(node)), graph_.resolution.metres))
        word = word << kBits | (static_cast<std::uint32_t>(index) & ((1U << kBits) - 1));
      words_.push_back(word | kUnclustered);
    }
    return true;
  }

  bool flood(Node seed) {
    const std::uint32_t voxel = words_[seed], vertex = graph_.vertices.size();
    const auto firstEdge = std::ssize(earlier_);
    lastLinked_.push_back(vertex);
    std::uint32_t* const words = words_.data();
    std::uint32_t* const lastLinked = lastLinked_.data();
    members_.assign(1, seed);
    words[seed] = vertex;
    for (size_t next = 0; next < members_.size(); ++next) {
      if (++flooded_ % kNodesBetweenReports == 0 &&
          !report(kVoxelShare + (1 - kVoxelShare) * flooded_ / grid_.nodeCount()))
        return false;
      grid_.forNeighbours(members_[next], grid_.indexOf(members_[next]), [&](Node neighbour) {
        const std::uint32_t word = words[neighbour];
        if (word == voxel) {
          words[neighbour] = vertex;
          members_.push_back(neighbour);
        } else if (lastLinked[std::min(word, vertex)] != vertex) {
          lastLinked[word] = vertex;
          earlier_.push_back(word);
        }
      });
    }
    std::sort(earlier_.begin() + firstEdge, earlier_.end());
    earlierCounts_.push_back(earlier_.size() - firstEdge);
    return true;
  }

  Vertex summary() const {
    const ArmChain& chain = graph_.chain;
    const ArmConfig seed = grid_.config(members_.front());
    const auto count = static_cast<double>(members_.size());
    Vector3 position = Vector3::Zero(), elbow = Vector3::Zero();
    ArmConfig mean = ArmConfig::Zero();  // From the seed, so that a cluster may straddle a joint's seam.
    Bounds offsets;
    for (const Node node : members_) {
      const GridIndex at = grid_.indexOf(node);
      const ArmConfig offset = chain.difference(seed, grid_.config(at));
      position += kinematics_.position(at);
      elbow += kinematics_.elbow(at);
      mean += offset;
      offsets.extend(offset);
    }
    mean = grid_.inside(seed + mean / count);

    Node centre = grid_.nearest(mean);
    if (words_[centre] != graph_.vertices.size())
      centre = std::ranges::min(members_, {},
                                [&](Node node) { return chain.difference(mean, grid_.config(node)).squaredNorm(); });
    const ArmConfig centreOffset = chain.difference(seed, grid_.config(centre));
    return {(position / count).cast<float>(),
            mean.cast<float>(),
            (elbow / count).cast<float>(),
            (offsets.max() - centreOffset).cwiseMax(centreOffset - offsets.min()).cast<float>(),
            static_cast<float>(chain.manipulability(mean)),
            centre,
            static_cast<std::uint32_t>(members_.size())};
  }

  KinematicGraph& graph_;
  const Grid& grid_;
  std::vector<std::uint32_t>& words_;
  GridKinematics kinematics_;
  const Deadline& deadline_;
  const std::function<void(double)>& onProgress_;
  Node flooded_ = 0;
  std::vector<Node> members_;
  std::vector<std::uint32_t> earlier_, earlierCounts_;
  std::vector<std::uint32_t> lastLinked_;  // For each vertex, the latest one that has an edge to it.
};

}  // namespace

std::shared_ptr<const KinematicGraph> buildGraph(const ArmChain& chain, const GraphSize& size, const Deadline& deadline,
                                                 const std::function<void(double)>& onProgress) {
  GridIndex counts{};
  std::ranges::transform(size.counts, counts.begin(), [](double count) { return static_cast<int>(count); });
  auto graph = std::make_shared<KinematicGraph>(KinematicGraph{chain, size.resolution, Grid(chain, counts)});
  graph->vertices.reserve(static_cast<size_t>(size.vertices));
  return Builder(*graph, deadline, onProgress).run() ? graph : nullptr;
}

}  // namespace loopwright::kg
