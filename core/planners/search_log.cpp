#include "core/planners/search_log.h"

namespace loopwright {
namespace {

constexpr size_t kMostValues = size_t{1} << 25;  // 256 MB.
constexpr size_t kMostEvents = size_t{1} << 22;

}  // namespace

void SearchLog::readInto(Recording& copy) const {
  const std::scoped_lock lock(mutex_);
  const VectorList& configs = recording_.configs;
  copy.events.insert(copy.events.end(), recording_.events.begin() + static_cast<long>(copy.events.size()),
                     recording_.events.end());
  if (copy.configs.empty()) copy.configs = VectorList(configs.width());
  const int had = copy.configs.size();
  copy.configs.resize(configs.size());
  std::copy(configs.data(had), configs.data(configs.size()), copy.configs.data(had));
  copy.truncated = recording_.truncated;
}

int SearchLog::add(SearchEvent event, const VectorList& states, int jointCount) {
  const std::scoped_lock lock(mutex_);
  VectorList& configs = recording_.configs;
  if (event.kind == SearchEvent::Kind::EdgeAdded) event.id = edgeCount_++;
  if (static_cast<size_t>(configs.size()) * jointCount > kMostValues) recording_.truncated = true;
  if (recording_.truncated) return event.id;
  if (configs.empty()) configs = VectorList(jointCount);
  event.firstConfig = configs.size();
  event.configCount = states.size();
  for (int i = 0; i < states.size(); ++i) configs.append(states[i].head(jointCount));
  recording_.events.push_back(event);
  return event.id;
}

void SearchLog::add(const SearchEvent& event) {
  const std::scoped_lock lock(mutex_);
  if (recording_.events.size() > kMostEvents) recording_.truncated = true;
  if (!recording_.truncated) recording_.events.push_back(event);
}

}  // namespace loopwright
