#pragma once

#include <cstdint>
#include <functional>
#include <mutex>
#include <vector>

#include "core/model/config.h"

namespace loopwright {

struct SearchEvent {
  enum class Kind : std::uint8_t {
    NodeAdded,    ///< Carries one configuration.
    EdgeAdded,    ///< Carries the configurations along the edge, both ends included.
    EdgeRemoved,  ///< A closer look found the edge blocked.
    EdgeProven,
    // The vertices of a graph that was built before the search.
    VertexQueued,
    VertexExpanded,
    VertexBlocked,
    VertexOnPath
  };
  enum class Owner : std::uint8_t { StartTree, GoalTree, Roadmap, FirstStage };

  Kind kind = Kind::NodeAdded;
  Owner owner = Owner::Roadmap;
  int id = 0;  ///< Of the node, edge or vertex; edges are numbered from 0 in the order that they are added.
  int firstConfig = 0;
  int configCount = 0;
};

/// The events of a search, or those read so far.
struct Recording {
  std::vector<SearchEvent> events;
  VectorList configs;
  bool truncated = false;  ///< The search outgrew the log and went on unrecorded.
};

/// Planners append to it while another thread reads.
class SearchLog {
 public:
  /// Brings `copy` up to date by appending what it lacks.
  void readInto(Recording& copy) const;

  /// Takes the first `jointCount` values of each state. Returns the id of an added edge.
  int add(SearchEvent event, const VectorList& states, int jointCount);
  void add(const SearchEvent& event);

 private:
  mutable std::mutex mutex_;
  Recording recording_;
  int edgeCount_ = 0;
};

struct Progress {
  double seconds = 0;
  std::int64_t samples = 0;
  std::int64_t nodes = 0;
};

/// Who watches a search. Both parts are optional, and cost nothing when absent.
struct Observer {
  SearchLog* log = nullptr;
  std::function<void(const Progress&)> onProgress;  ///< Called about ten times a second on a searching thread.
};

}  // namespace loopwright
