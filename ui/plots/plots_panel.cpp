// Joint values, clearance, closure error and manipulability along the motion, tied to the timeline.
#include <QToolButton>
#include <numeric>

#include "core/study/path_profile.h"
#include "ui/document.h"
#include "ui/main_window.h"
#include "ui/plan_run.h"
#include "ui/playback.h"
#include "ui/plots/chart.h"
#include "ui/plots/save_button.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/units.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

constexpr int kMoments = 401;
constexpr int kMostJointsDrawn = 16;
constexpr double kMicro = 1e6;

enum class Plot { Joints, Clearance, ClosureError, Manipulability };

struct Profile {
  std::shared_ptr<const World> world;
  std::vector<Moment> moments;

  template <class Value>
  ChartLine line(ChartLine style, Value value, double scale = 1) const {
    for (const Moment& moment : moments)
      if (std::isfinite(value(moment))) style.points.append({moment.seconds, scale * value(moment)});
    return style;
  }
};

double shownPerUnit(const Units& units, Quantity quantity) {
  return quantity == Quantity::Length ? (units.millimetres() ? 1000 : 1) : (units.degrees() ? 180 / kPi : 1);
}

QString titled(const QString& name, const Units& units, Quantity quantity) {
  return name + " (" + units.symbol(quantity).trimmed() + ")";
}

/// Those that move most, in their own order.
std::vector<int> drawnJoints(const Profile& profile) {
  Config travel = Config::Zero(profile.world->mechanism.jointCount());
  for (size_t i = 1; i < profile.moments.size(); ++i)
    travel += (profile.moments[i].config - profile.moments[i - 1].config).cwiseAbs();
  std::vector<int> joints(travel.size());
  std::iota(joints.begin(), joints.end(), 0);
  std::ranges::stable_sort(joints, std::greater(), [&](int joint) { return travel[joint]; });
  joints.resize(std::min<size_t>(joints.size(), kMostJointsDrawn));
  std::ranges::sort(joints);
  return joints;
}

ChartData jointChart(const Profile& profile, const Units& units) {
  ChartData data{.yTitle = titled("Angle", units, Quantity::Angle),
                 .rightTitle = titled("Slide", units, Quantity::Length),
                 .fromZero = false};
  for (const int index : drawnJoints(profile)) {
    const Joint& joint = profile.world->mechanism.joints[index];
    const bool slides = joint.type == JointType::Prismatic;
    ChartLine style = seriesLine(toQt(joint.name) + (slides ? " (right)" : ""), static_cast<int>(data.lines.size()));
    style.right = slides;
    data.lines.push_back(profile.line(
        style, [index](const Moment& moment) { return moment.config[index]; },
        shownPerUnit(units, slides ? Quantity::Length : Quantity::Angle)));
  }
  return data;
}

ChartData closureChart(const Profile& profile) {
  if (profile.world->mechanism.closures.empty()) return {.whyEmpty = "This mechanism has no loops."};
  const auto distance = [](const Moment& moment) { return moment.gap.metres; };
  const auto angle = [](const Moment& moment) { return moment.gap.radians; };
  const auto allowed = [](const Moment&) { return kGapAtWaypoints.metres; };
  return {.yTitle = "µm or µrad",
          .lines = {profile.line(seriesLine("Distance", 0), distance, kMicro),
                    profile.line(seriesLine("Angle", 1), angle, kMicro),
                    profile.line({"Allowed at a waypoint", themePalette().outdated, {}, 1.2, true}, allowed, kMicro)}};
}

ChartData chartOf(Plot plot, const Profile& profile, const Units& units) {
  if (plot == Plot::Joints) return jointChart(profile, units);
  if (plot == Plot::ClosureError) return closureChart(profile);
  if (plot == Plot::Clearance)
    return {.yTitle = titled("Clearance", units, Quantity::Length),
            .lines = {profile.line(seriesLine({}, 0), std::mem_fn(&Moment::clearance),
                                   shownPerUnit(units, Quantity::Length))},
            .whyEmpty = "No two bodies are tested for contact."};
  return {.yTitle = "Manipulability",
          .lines = {profile.line(seriesLine({}, 0), std::mem_fn(&Moment::manipulability))},
          .whyEmpty = "The traced frame does not move, or the mechanism has too many joints to measure."};
}

class PlotsPanel : public QWidget {
 public:
  explicit PlotsPanel(MainWindow& window) : window_(window), playback_(window.playback()) {
    plot_->setObjectName("plot");
    plot_->setFixedWidth(150);
    chart_->setObjectName("path chart");
    reading_->setObjectName("reading");
    reading_->setWordWrap(false);
    save_ = saveButton(window, *chart_, "motion",
                       [this] { return tableCsv(profileTable(profile_->world->mechanism, profile_->moments)); });
    QHBoxLayout* controls = row({plot_, reading_, save_});
    controls->setSpacing(12);
    controls->setStretch(1, 1);
    QVBoxLayout* layout = column(this);
    layout->setContentsMargins(14, 8, 14, 6);
    layout->addLayout(controls);
    layout->addWidget(chart_, 1);

    chart_->setPicker(
        [this](double seconds) { playback_.seekSeconds(std::clamp(seconds, 0.0, playback_.timing().duration)); });
    connect(plot_, &QComboBox::currentIndexChanged, this, &PlotsPanel::draw);
    connect(&window, &MainWindow::themeChanged, this, &PlotsPanel::draw);
    connect(&window.units(), &Units::changed, this, &PlotsPanel::draw);
    connect(&playback_, &Playback::timingChanged, this, &PlotsPanel::measure);
    connect(&playback_, &Playback::changed, this, &PlotsPanel::follow);
    connect(&window.document(), &Document::worldChanged, this, &PlotsPanel::follow);
    connect(&job_, &Job::failed, reading_, &QLabel::setText);
  }

 protected:
  void showEvent(QShowEvent*) override { measure(); }

 private:
  void measure() {
    job_.abandon();
    profile_.reset();
    if (!isVisible()) return;
    if (window_.document().run() && playback_.timing().configAt)
      job_.start([this, world = window_.document().run()->problem.world,
                  timing = playback_.timing()](const std::stop_token& stop) -> Job::Finish {
        return
            [this, profile = Profile{world, profileMotion(*world, timing.configAt, timing.duration, kMoments, stop)}] {
              profile_ = profile;
              draw();
            };
      });
    draw();
  }

  Plot plot() const { return static_cast<Plot>(plot_->currentIndex()); }

  void draw() {
    ChartData data{.whyEmpty = job_.busy() ? "Measuring…" : "Plan a path to see how it goes over time."};
    if (profile_) data = chartOf(plot(), *profile_, window_.units());
    data.xTitle = "Time (s)";
    chart_->setData(std::move(data));
    save_->setEnabled(profile_.has_value());
    follow();
  }

  void follow() {
    chart_->setMarker(playback_.seconds());
    if (!profile_ || chart_->empty()) return reading_->clear();
    const auto away = [this](const Moment& moment) { return std::abs(moment.seconds - playback_.seconds()); };
    reading_->setText((window_.document().runOutdated() ? "Outdated path. " : "") +
                      readingAt(*std::ranges::min_element(profile_->moments, {}, away)));
  }

  QString readingAt(const Moment& moment) const {
    const Mechanism& mechanism = profile_->world->mechanism;
    const auto length = [this](double metres) { return window_.units().textWithSymbol(metres, Quantity::Length); };
    if (plot() == Plot::Clearance)
      return QString("%1 between the nearest bodies now, %2 at the least")
          .arg(length(moment.clearance), length(std::ranges::min(profile_->moments, {}, &Moment::clearance).clearance));
    if (plot() == Plot::ClosureError)
      return QString("The loops are open by %1 µm and %2 µrad now")
          .arg(numberText(moment.gap.metres * kMicro, 3), numberText(moment.gap.radians * kMicro, 3));
    if (plot() == Plot::Manipulability)
      return QString("%1 now for %2; 0 is singular")
          .arg(QString::number(moment.manipulability, 'g', 3), toQt(mechanism.frames[tracedFrame(mechanism)].name));
    if (mechanism.jointCount() <= kMostJointsDrawn) return "Click or drag in the chart to move the timeline";
    return QString("The %1 of %2 joints that move most").arg(kMostJointsDrawn).arg(countText(mechanism.jointCount()));
  }

  MainWindow& window_;
  Playback& playback_;
  QComboBox* plot_ = comboBox({"Joint values", "Clearance", "Closure error", "Manipulability"});
  QLabel* reading_ = note();
  QToolButton* save_ = nullptr;
  Chart* chart_ = new Chart;
  std::optional<Profile> profile_;
  Job job_;
};

}  // namespace

void addPlotsPanel(MainWindow& window) {
  window.addTab(Area::Below, new PlotsPanel(window), "Plots")
      ->setToolTip("Joint values, clearance, closure error and manipulability along the path");
}

}  // namespace loopwright::ui
