#include "ui/cspace/manifold_session.h"

#include <QRegularExpression>
#include "core/ik/description.h"
#include "core/model/closure.h"
#include "ui/document.h"
#include "ui/main_window.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/units.h"

namespace loopwright::ui {
namespace {

constexpr int kSettleMilliseconds = 150;

/// "arm/joint_1 to joint_3", which fits a narrow box. The Loops tab has the rest.
QString shortened(const std::string& chain) {
  return toQt(chain.substr(0, chain.rfind(" ("))).replace(QRegularExpression(R"(^(\S+/)(\S+ to )\1)"), R"(\1\2)");
}

ManifoldFacts factsOf(const Mechanism& mechanism, const std::vector<ViewAxis>& chosenAxes) {
  const int freedoms = mobility(mechanism);
  ManifoldFacts facts{freedoms, canSlice(mechanism, freedoms),
                      chosenAxes.empty() ? usualAxes(mechanism, freedoms) : chosenAxes};
  for (const std::vector<PassiveChainSummary>& chains : describeLoops(mechanism).choices)
    facts.passiveChains << (chains.size() == 1 ? shortened(chains.front().text)
                                               : QString("Choice %1").arg(facts.passiveChains.size() + 1));
  return facts;
}

}  // namespace

ManifoldSession::ManifoldSession(MainWindow& window, std::function<void()> onFacts, std::function<void()> onProgress)
    : window_(window),
      document_(window.document()),
      onFacts_(std::move(onFacts)),
      onProgress_(std::move(onProgress)),
      jointCount_(document_.mechanism().jointCount()) {
  settle_.setSingleShot(true);
  settle_.setInterval(kSettleMilliseconds);
  connect(&settle_, &QTimer::timeout, this, &ManifoldSession::refresh);
  connect(&document_, &Document::replaced, this, &ManifoldSession::startAfresh);
  connect(&document_, &Document::worldChanged, this,
          [this] { document_.mechanism().jointCount() == jointCount_ ? refreshSoon() : startAfresh(); });
  connect(&document_, &Document::configChanged, this, [this] {
    if (choice_.sliceThrough) refreshSoon();
  });
  connect(&window, &MainWindow::themeChanged, this, &ManifoldSession::refresh);
  connect(&window.units(), &Units::changed, this, &ManifoldSession::refresh);
  for (const Job* job : {&sampler_, &painter_}) {
    connect(job, &Job::failed, this, [this](const QString& message) { fault_ = message; });
    connect(job, &Job::busyChanged, this, [this] { onProgress_(); });
  }
}

void ManifoldSession::setActive(bool active) {
  active_ = active;
  if (active) return refresh();
  if (!sampler_.busy()) return;
  subject_.reset();
  sampler_.abandon();
}

void ManifoldSession::choose(const ViewChoice& choice) {
  choice_ = choice;
  if (!choice.axes.empty()) facts_.axes = choice.axes;
  refresh();
}

void ManifoldSession::startAfresh() {
  ++generation_;
  jointCount_ = document_.mechanism().jointCount();
  choice_ = {.coloring = choice_.coloring};
  facts_ = {};
  subject_.reset();
  samples_.reset();
  picture_.reset();
  fault_.clear();
  refreshSoon();
  sampler_.abandon();
  painter_.abandon();
  onFacts_();
}

void ManifoldSession::refreshSoon() {
  if (active_) settle_.start();
}

void ManifoldSession::refresh() {
  if (!active_) return;
  world_ = document_.world();
  Subject subject{manifoldSignature(world_->mechanism)};
  if (choice_.sliceThrough) {
    const Config& q = *(choice_.sliceThrough = document_.config());
    subject.sliceThrough.assign(q.begin(), q.end());
    subject.sliceAxes = facts_.axes;
  }
  std::exchange(subject_, subject) == subject ? paint() : sample();
}

Path ManifoldSession::ends() const {
  Path known{document_.config()};
  for (const End which : {End::Start, End::Goal})
    if (document_.end(which)) known.push_back(*document_.end(which));
  return known;
}

void ManifoldSession::sample() {
  samples_.reset();
  fault_.clear();
  sampler_.start([this, generation = ++generation_, world = world_, choice = choice_,
                  seeds = ends()](const std::stop_token& stop) {
    const auto post = [this, generation](std::function<void()> take) {
      QMetaObject::invokeMethod(this, [this, generation, take = std::move(take)] {
        if (generation == generation_) take();
      });
    };
    const ManifoldFacts facts = factsOf(world->mechanism, choice.axes);
    post([this, facts] {
      facts_ = facts;
      if (!choice_.axes.empty()) facts_.axes = choice_.axes;
      onFacts_();
    });
    const auto takeStage = [&](const ManifoldSamples& stage) {
      post([this, samples = std::make_shared<const ManifoldSamples>(stage)] {
        samples_ = samples;
        paint();
      });
    };
    sampleManifold(*world, {facts.freedoms, choice.sliceThrough, facts.axes, seeds}, takeStage, stop);
    return Job::Finish();
  });
}

void ManifoldSession::paint() {
  if (!samples_) return;
  painter_.queue([this, world = world_, samples = samples_, choice = choice_, axes = facts_.axes, inSight = ends(),
                  palette = themePalette(),
                  degrees = window_.units().degrees()](const std::stop_token& stop) -> Job::Finish {
    Manifold manifold = labelManifold(*world, *samples, choice.passiveChains, stop);
    ManifoldFigure figure(manifold, Projection(world->mechanism, axes, samples->configs, inSight), choice.coloring,
                          palette, degrees);
    return [this, picture = std::make_shared<const ManifoldPicture>(
                      ManifoldPicture{world, samples, std::move(manifold), std::move(figure)})] { picture_ = picture; };
  });
}

}  // namespace loopwright::ui
