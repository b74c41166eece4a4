// Touching bodies turn red, and the status line names them, or whatever else is wrong with the pose.
#include <QStatusBar>

#include "core/collision/contacts.h"
#include "core/problem/faults.h"
#include "ui/document.h"
#include "ui/editing/scene_edits.h"
#include "ui/main_window.h"
#include "ui/text.h"
#include "ui/viewport.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

constexpr size_t kMostPairsNamed = 2;

QString describe(const World& world, const std::vector<Contact>& contacts, const FramePoses& poses) {
  const Mechanism& mechanism = world.mechanism;
  QStringList pairs;
  for (const Contact& contact : std::span(contacts).first(std::min(contacts.size(), kMostPairsNamed)))
    pairs << toQt(mechanism.frames[contact.frameA].name) + (contact.distance > 0 ? " is too near " : " touches ") +
                 toQt(mechanism.frames[contact.frameB].name);
  if (contacts.size() > kMostPairsNamed) pairs << QString("and %1 more").arg(contacts.size() - kMostPairsNamed);
  const auto open = std::ranges::find_if(
      mechanism.closures, [&](const Closure& closure) { return !gapOf(closure, poses).within(kGapBetweenWaypoints); });
  if (open != mechanism.closures.end()) pairs << sentence(describeGap(*open, gapOf(*open, poses)));
  return pairs.join("; ");
}

class ContactView : public QObject {
 public:
  explicit ContactView(MainWindow& window) : QObject(&window), window_(window), document_(window.document()) {
    status_->setObjectName("contacts");
    allow_->setStyleSheet("padding: 0 8px; min-height: 16px; font-size: 12px");
    window.statusBar()->addPermanentWidget(status_);
    window.statusBar()->addPermanentWidget(allow_);
    connect(&document_, &Document::worldChanged, this, [this] {
      if (world_ && world_->mechanism.frames.size() != document_.mechanism().frames.size()) contacts_.clear();
    });
    connect(&document_, &Document::configChanged, this, &ContactView::test);
    window.viewport().addLayer({[this](DrawList& list, Legend& legend) { draw(list, legend); }});
    show(document_.world(), {}, {});
  }

 private:
  void test() {
    job_.queue([this, world = document_.world(), poses = document_.poses()](const std::stop_token&) -> Job::Finish {
      const std::vector<Contact> contacts = contactsWithin(*world->collision, poses, world->mechanism.clearance);
      return [=, this, text = describe(*world, contacts, poses)] { show(world, contacts, text); };
    });
  }

  void show(const std::shared_ptr<const World>& world, const std::vector<Contact>& contacts, const QString& fault) {
    if (world->mechanism.frames.size() != document_.mechanism().frames.size()) return;
    if (!contacts.empty() || !contacts_.empty()) window_.viewport().update();
    world_ = world;
    contacts_ = contacts;
    const QString text = !fault.isEmpty() ? fault : world->mechanism.joints.empty() ? "" : "No contact";
    status_->setText(status_->fontMetrics().elidedText(text, Qt::ElideRight, window_.width() / 2));
    setRole(status_, fault.isEmpty() ? "note" : "error");
    allow_->setVisible(!contacts.empty());
  }

  void allow() {
    if (world_ != document_.world()) return;
    document_.edit("Allow Contact", [&](Scene& scene) {
      for (const Contact& contact : contacts_)
        allowContact(scene, world_->mechanism.frames[contact.frameA].name,
                     world_->mechanism.frames[contact.frameB].name);
    });
  }

  void draw(DrawList& list, Legend& legend) const {
    if (contacts_.empty()) return;
    std::set<int> touching;
    for (const Contact& contact : contacts_) touching.insert({contact.frameA, contact.frameB});
    // A body that is not drawn turns its whole rigid part red.
    const std::vector<Frame>& frames = world_->mechanism.frames;
    std::set<int> undrawn = touching, parts;
    for (const DrawnSolid& solid : list.solids) undrawn.erase(solid.id);
    for (const int frame : undrawn) parts.insert(frames[frame].part);
    for (int frame = 0; frame < std::ssize(frames); ++frame)
      if (frames[frame].group >= 0 && parts.contains(frames[frame].part)) touching.insert(frame);
    tint(
        list, [&](int frame) { return touching.contains(frame); }, list.palette.contact, 0.85F);
    legend.push_back({"Touching", list.palette.contact});
  }

  MainWindow& window_;
  Document& document_;
  QLabel* status_ = plainLabel();
  QPushButton* allow_ = button("Allow", "Stop testing these pairs of bodies against each other", [this] { allow(); });
  std::shared_ptr<const World> world_;
  std::vector<Contact> contacts_;
  Job job_;
};

}  // namespace

void addContactView(MainWindow& window) { new ContactView(window); }

}  // namespace loopwright::ui
