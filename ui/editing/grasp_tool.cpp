// Joins two bodies that the user picks. A free object becomes attached to the first arm that takes it; every further
// grasp closes a loop.
#include <QMenu>

#include "ui/document.h"
#include "ui/editing/reach.h"
#include "ui/editing/scene_edits.h"
#include "ui/editing/tools.h"
#include "ui/main_window.h"
#include "ui/notices.h"
#include "ui/text.h"
#include "ui/viewport.h"

namespace loopwright::ui {
namespace {

class GraspTool : public SelectTool {
 public:
  explicit GraspTool(MainWindow& window) : SelectTool(window) {
    QObject::connect(&document_, &Document::worldChanged, &reacher_, [this] {
      cancel();
      reacher_.abandon();
    });
    QObject::connect(&reacher_, &Job::failed, &window.notices(), &Notices::postError);
  }

  void cancel() override { first_.reset(); }

  void click(const Pointer& pointer) override {
    const std::optional<Hit> hit = pickFrame(pointer);
    if (!hit) return;
    SelectTool::click(pointer);
    if (!first_ || first_->id == hit->id) {
      first_ = hit;
      return;
    }
    Hit holder = *std::exchange(first_, std::nullopt), target = *hit;
    if (holding(target.id) > holding(holder.id)) std::swap(holder, target);
    if (!frame(holder.id).moves) return window_.say("Neither of these moves: pick a robot's hand and what it holds");
    offer(holder.id, target, window_.viewport().mapToGlobal(toQt(pointer.pixel).toPoint()));
  }

  QString hint() const override {
    if (const QString first = SelectTool::hint(); !first.isEmpty()) return first;
    if (reacher_.busy()) return "Looking for a way to reach it…";
    return first_ ? "Now click where " + toQt(frame(first_->id).name) + " should hold, or press Escape"
                  : "Click the hand that grasps";
  }

 private:
  const Frame& frame(int index) const { return document_.mechanism().frames[index]; }

  /// How much a frame looks like the one that holds: a moving link, before a moving object, before anything fixed.
  int holding(int index) const { return !frame(index).moves ? 0 : frame(index).group < 0 ? 1 : 2; }

  bool isLoose(int index) const { return frame(index).group < 0 && !frame(index).moves; }

  void offer(int holder, const Hit& target, const QPoint& place) {
    auto* menu = new QMenu(&window_);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(&document_, &Document::worldChanged, menu, &QMenu::close);
    const bool loose = isLoose(target.id);
    menu->addAction("&Grasp Here", [=, this] { join(holder, target.id, document_.config(), loose); });
    menu->addAction("&Move the Arm to It and Grasp", [=, this] { reach(holder, target); });
    if (loose)
      menu->addAction("&Hold On to It Where It Stands",
                      [=, this] { join(holder, target.id, document_.config(), false); });
    menu->popup(place);
  }

  void reach(int holder, const Hit& target) {
    const Closure grip = approach(document_.mechanism(), document_.poses(), holder, target);
    reacher_.start([this, grip, world = document_.world(), q = document_.config()](const std::stop_token& stop) {
      const std::optional<Config> pose = closingPose(*world, q, {grip}, stop);
      const std::vector<Frame>& frames = world->mechanism.frames;
      if (!pose)
        throw InputError("'" + frames[grip.frameA].name + "' cannot reach that side of '" + frames[grip.frameB].name +
                         "'");
      return [=, this] { join(grip.frameA, grip.frameB, *pose, isLoose(grip.frameB)); };
    });
    window_.viewport().update();
  }

  void join(int holder, int target, const Config& q, bool attach) {
    const std::shared_ptr<const World> world = document_.world();
    const Mechanism& mechanism = world->mechanism;
    const FramePoses poses = forwardKinematics(mechanism, q);
    const auto change = [&](Scene& scene) {
      if (attach)
        attachObject(scene, mechanism, poses, itemOfFrame(scene, mechanism, target).index, holder);
      else
        closeHere(scene, mechanism, poses, target, holder, poses[holder]);
    };
    if (!document_.edit("Grasp", change, {.config = q})) return;
    const QString held = toQt(mechanism.frames[target].name), hand = toQt(mechanism.frames[holder].name);
    window_.say(attach ? held + " now moves with " + hand : hand + " holds " + held + ", which closes a loop");
    document_.select(attach ? Item() : Item{Item::Kind::Closure, static_cast<int>(world->scene->closures.size())});
  }

  std::optional<Hit> first_;
  Job reacher_;
};

}  // namespace

std::unique_ptr<MouseTool> makeGraspTool(MainWindow& window) { return std::make_unique<GraspTool>(window); }

}  // namespace loopwright::ui
