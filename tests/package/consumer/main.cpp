#include <loopwright/loopwright.h>

#include <iostream>

int main(int argc, char** argv) try {
  const loopwright::Workcell cell(argc > 1 ? argv[1] : "scene.yaml");
  const loopwright::PlannedMotion there = cell.plan({.seed = 7});
  if (!there.solved) {
    std::cerr << there.reason << '\n';
    return 1;
  }
  const loopwright::PlannedMotion back = cell.plan(there.path.back(), there.path.front());
  std::cout << "There in " << there.path.size() << " waypoints; the way back is "
            << cell.fault(back.path).value_or("valid") << ".\n";
  std::cout << "The rod starts at x = " << cell.pose("rod", there.path.front())[0][3] << ".\n";
} catch (const std::runtime_error& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
