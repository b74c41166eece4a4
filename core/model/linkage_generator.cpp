#include "core/model/linkage_generator.h"

#include <fmt/format.h>

#include "core/base/random.h"

namespace loopwright {
namespace {

using Bars = std::vector<LinkageSpec::Bar>;

/// Ears of nearly equal size. `ends` chooses the two nodes that an ear joins, from the nodes along the earlier ears.
template <class Ends>
Bars ears(int barCount, int loopCount, Ends ends) {
  Bars bars;
  std::vector<std::vector<int>> earlier;
  int nodeCount = 1;
  for (int loop = 0; loop < loopCount; ++loop) {
    const int size = barCount / loopCount + (loop < barCount % loopCount ? 1 : 0);
    const auto [from, to] = loop == 0 ? std::pair(0, 0) : ends(earlier);
    std::vector<int>& along = earlier.emplace_back(1, from);
    for (int i = 1; i <= size; ++i) {
      along.push_back(i == size ? to : nodeCount++);
      bars.push_back({along[i - 1], along[i]});
    }
  }
  return bars;
}

std::pair<int, int> onLastEar(const std::vector<std::vector<int>>& earlier) {
  const std::vector<int>& last = earlier.back();
  const size_t inset = std::max<size_t>(1, (last.size() - 1) / 3);
  return {last[inset], last[last.size() - 1 - inset]};
}

std::pair<int, int> onLastTwoEars(const std::vector<std::vector<int>>& earlier) {
  const auto middle = [&](size_t back) {
    if (back > earlier.size()) return 0;
    const std::vector<int>& ear = earlier[earlier.size() - back];
    return ear[ear.size() / 2];
  };
  return {middle(1), middle(2)};
}

Bars honeycomb(int rings) {
  // A hexagon's corners from its centre, in units of half its width and a quarter of its height.
  constexpr int kCorners[7][2] = {{0, 2}, {-1, 1}, {-1, -1}, {0, -2}, {1, -1}, {1, 1}, {0, 2}};
  std::vector<std::array<int, 3>> cells;
  for (int row = 1 - rings; row < rings; ++row)
    for (int column = 1 - rings; column < rings; ++column)
      if (const int ring = std::max({std::abs(row), std::abs(column), std::abs(row + column)}); ring < rings)
        cells.push_back({ring, 2 * column + row, 3 * row});
  std::ranges::sort(cells);
  std::map<std::pair<int, int>, int> nodes;
  std::set<std::pair<int, int>> joined;
  Bars bars;
  for (const std::array<int, 3>& cell : cells) {
    const auto corner = [&](int i) {
      return nodes.try_emplace({cell[1] + kCorners[i][0], cell[2] + kCorners[i][1]}, nodes.size()).first->second;
    };
    for (int i = 0; i < 6; ++i) {
      const int from = corner(i), to = corner(i + 1);
      if (joined.insert(std::minmax(from, to)).second) bars.push_back({from, to});
    }
  }
  return bars;
}

Bars topology(const LinkageSpec::Generator& generator, const Place& place) {
  const auto count = [&](const std::string& key, int least, int most) {
    const auto found = generator.values.find(key);
    if (found == generator.values.end()) throw InputError(place, fmt::format("a {} needs '{}'", generator.kind, key));
    const double value = found->second;
    if (value != std::floor(value) || value < least || value > most)
      throw InputError(place, fmt::format("'{}' of this {} is a whole number from {} to {}, not {}", key,
                                          generator.kind, least, most, value));
    return static_cast<int>(value);
  };
  if (generator.kind == "honeycomb") return honeycomb(count("rings", 1, static_cast<int>(std::sqrt(kMostBars / 9))));
  if (generator.kind == "chain") {
    Bars bars(count("bars", 1, kMostBars));
    for (int i = 0; i < std::ssize(bars); ++i) bars[i] = {i, i + 1};
    return bars;
  }
  const int bars = count("bars", 3, kMostBars), loops = generator.kind == "loop" ? 1 : count("loops", 1, bars / 3);
  return ears(bars, loops, generator.kind == "strip" ? onLastTwoEars : onLastEar);
}

void checkKeys(const LinkageSpec::Generator& generator, const Place& place) {
  const auto info = std::ranges::find(linkageGenerators(), generator.kind, &GeneratorInfo::kind);
  std::vector<std::string> known;
  if (info == linkageGenerators().end()) {
    for (const GeneratorInfo& each : linkageGenerators()) known.push_back(each.kind);
    throw InputError(place, fmt::format("there is no kind of linkage '{}', only {}{}", generator.kind,
                                        fmt::join(known, ", "), suggestion(generator.kind, known)));
  }
  known = info->counts;
  known.insert(known.end(), {"length", "longest", "seed"});
  for (const auto& [key, value] : generator.values)
    if (std::ranges::count(known, key) == 0)
      throw InputError(place, fmt::format("a {} takes no '{}', only {}{}", generator.kind, key, fmt::join(known, ", "),
                                          suggestion(key, known)));
}

}  // namespace

const std::vector<GeneratorInfo>& linkageGenerators() {
  static const std::vector<GeneratorInfo> table{{"chain", "An open chain, from node 0 to its last node.", {"bars"}},
                                                {"loop", "One closed loop.", {"bars"}},
                                                {"ladder", "Each loop stands on the one before it.", {"bars", "loops"}},
                                                {"strip", "Each loop joins the two before it.", {"bars", "loops"}},
                                                {"honeycomb", "Rings of hexagons round one in the middle.", {"rings"}}};
  return table;
}

std::vector<LinkageSpec::Bar> generateBars(const LinkageSpec::Generator& generator, const Place& place) {
  checkKeys(generator, place);
  const auto valueOr = [&](const std::string& key, double absent) {
    return generator.values.contains(key) ? generator.values.at(key) : absent;
  };
  const double length = valueOr("length", 0.1), longest = valueOr("longest", length);
  if (length < 0) throw InputError(place, fmt::format("the bars have a negative length, {}", length));
  if (longest < length) throw InputError(place, fmt::format("'longest', {}, is below 'length', {}", longest, length));
  Random random(static_cast<std::uint64_t>(std::clamp(valueOr("seed", 1), 0.0, 1e18)));
  Bars bars = topology(generator, place);
  for (LinkageSpec::Bar& bar : bars) {
    bar.shortest = bar.longest = random.uniform(length, longest);
    bar.line = place.line;
  }
  return bars;
}

}  // namespace loopwright
