#include "core/paths/smooth.h"

#include "core/model/joint_space.h"

namespace loopwright {
namespace {

constexpr double kLeastGain = 0.02;  // Of the stretch that is replaced.
constexpr int kPatience = 200;       // Attempts in a row that gain nothing.

class Shortener {
 public:
  Shortener(Search& search, const Path& path)
      : search_(search),
        metric_(search.metric()),
        states_(search.newTrail()),
        trail_(states_),
        route_(states_),
        proven_(states_),
        spliced_(states_) {
    states_.resize(static_cast<int>(path.size()));
    for (int i = 0; i < states_.size(); ++i) search.strategy().lift(path[i], states_[i]);
    measure();
  }

  Path run(std::int64_t effort) {
    const std::int64_t limit = search_.checker().checkCount() + effort;
    if (tryShortcut(0, states_.size() - 1)) return path();
    for (int idle = 0;
         idle < kPatience && search_.checker().checkCount() < limit && !search_.run().deadline.passed();) {
      const int a = indexAt(search_.random().uniform(-0.05, 1.05)), b = indexAt(search_.random().uniform(-0.05, 1.05));
      idle = tryShortcut(std::min(a, b), std::max(a, b)) ? 0 : idle + 1;
    }
    return path();
  }

 private:
  void measure() {
    travelled_.assign(1, 0);
    for (int i = 1; i < states_.size(); ++i)
      travelled_.push_back(travelled_.back() + metric_.distance(states_[i - 1], states_[i]));
  }

  int indexAt(double share) const {
    const auto found = std::ranges::lower_bound(travelled_, share * travelled_.back());
    return std::min(static_cast<int>(found - travelled_.begin()), states_.size() - 1);
  }

  double lengthOf(const VectorList& states) const {
    double length = 0;
    for (int i = 1; i < states.size(); ++i) length += metric_.distance(states[i - 1], states[i]);
    return length;
  }

  bool tryShortcut(int first, int last) {
    const double wanted = (1 - kLeastGain) * (travelled_[last] - travelled_[first]);
    if (last - first < 2 || metric_.distance(states_[first], states_[last]) >= wanted) return false;
    if (!search_.connect(states_[first], states_[last], trail_)) return false;
    route_.clear();
    route_.append(states_[first]);
    for (int i = 0; i < trail_.size(); ++i) route_.append(trail_[i]);
    route_.append(states_[last]);
    if (lengthOf(route_) >= wanted || !search_.prove(route_, proven_)) return false;
    spliced_.clear();
    for (int i = 0; i < first; ++i) spliced_.append(states_[i]);
    for (int i = 0; i < proven_.size(); ++i) spliced_.append(proven_[i]);
    for (int i = last + 1; i < states_.size(); ++i) spliced_.append(states_[i]);
    std::swap(states_, spliced_);
    measure();
    return true;
  }

  Path path() const {
    const Mechanism& mechanism = search_.mechanism();
    Path result;
    for (int i = 0; i < states_.size(); ++i) {
      result.emplace_back(states_[i].head(mechanism.jointCount()));
      if (i > 0) unwrapNear(mechanism, result[i - 1], result[i]);
    }
    return result;
  }

  Search& search_;
  const Metric& metric_;
  VectorList states_, trail_, route_, proven_, spliced_;
  std::vector<double> travelled_;
};

}  // namespace

Path shorten(Search& search, const Path& path, std::int64_t effort) { return Shortener(search, path).run(effort); }

}  // namespace loopwright
