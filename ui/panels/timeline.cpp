// The foot of the window: one track for the search, one for the motion, and the run's statistics.
#include <QGridLayout>
#include <QSlider>
#include <QToolButton>
#include <QtMath>

#include "ui/document.h"
#include "ui/main_window.h"
#include "ui/panels/statistics.h"
#include "ui/planning.h"
#include "ui/playback.h"
#include "ui/settings.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

using Track = Playback::Track;

constexpr int kTicksInSecond = 1000;

class Timeline : public QWidget {
 public:
  explicit Timeline(MainWindow& window) : window_(window), playback_(window.playback()), grid_(new QGridLayout(this)) {
    grid_->setContentsMargins(14, 7, 14, 7);
    grid_->setHorizontalSpacing(8);
    grid_->setVerticalSpacing(3);
    grid_->setColumnStretch(2, 1);
    search_ = addTrack(Track::Search, "Search");
    motion_ = addTrack(Track::Motion, "Motion");
    addRateBox(Track::Search, "pace", "How fast the search is shown",
               {{"In a few seconds", Playback::kFittedPace},
                {"5 steps/s", 5},
                {"50 steps/s", 50},
                {"500 steps/s", 500},
                {"5000 steps/s", 5000},
                {"At once", Playback::kInstantPace}},
               &Playback::setPace);
    addRateBox(Track::Motion, "speed", "How fast the motion plays",
               {{"Normal speed", 1},
                {"Tenth speed", 0.1},
                {"Quarter speed", 0.25},
                {"Half speed", 0.5},
                {"Double speed", 2},
                {"Fourfold speed", 4}},
               &Playback::setSpeed);
    addCommands();
    connect(&playback_, &Playback::changed, this, &Timeline::refresh);
    refresh();
  }

 private:
  struct Controls {
    QWidget* buttons = nullptr;
    QAction* play = nullptr;
    QSlider* slider = nullptr;
    QLabel* position = nullptr;
  };

  Controls addTrack(Track track, const QString& name) {
    const Controls controls{new QWidget, new QAction(this), new QSlider(Qt::Horizontal), note()};
    const auto stepper = [&](const char* picture, const QString& text, int steps) {
      auto* action = new QAction(icon(picture), text, this);
      action->setObjectName(name + " " + picture);
      connect(action, &QAction::triggered, this, [=, this] { playback_.step(track, steps); });
      QToolButton* made = toolButton(action);
      made->setAutoRepeat(true);
      return made;
    };
    controls.play->setObjectName(name + " play");
    connect(controls.play, &QAction::triggered, this, [=, this] { toggle(track); });
    QHBoxLayout* buttons = row(
        {stepper("step-back", "Step back", -1), toolButton(controls.play), stepper("step-forward", "Step forward", 1)});
    buttons->setContentsMargins(0, 0, 0, 0);
    buttons->setSpacing(0);
    controls.buttons->setLayout(buttons);

    controls.slider->setObjectName(name);
    controls.slider->setFocusPolicy(Qt::TabFocus);
    connect(controls.slider, &QSlider::valueChanged, this, [=, this](int value) {
      track == Track::Search ? playback_.seekEvent(value) : playback_.seekSeconds(1.0 * value / kTicksInSecond);
    });
    controls.position->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    controls.position->setWordWrap(false);
    controls.position->setMinimumWidth(78);
    const int line = static_cast<int>(track);
    grid_->addWidget(plainLabel(name), line, 0);
    grid_->addWidget(controls.buttons, line, 1);
    grid_->addWidget(controls.slider, line, 2);
    grid_->addWidget(controls.position, line, 3);
    return controls;
  }

  void addRateBox(Track track, const QString& key, const QString& tip,
                  const std::vector<std::pair<QString, double>>& rates, void (Playback::*apply)(double)) {
    QComboBox* box = comboBox();
    box->setObjectName(key);
    box->setToolTip(tip);
    box->setFixedWidth(142);
    for (const auto& [name, rate] : rates) box->addItem(name, rate);
    box->setCurrentIndex(std::max(box->findData(setting("timeline/" + key, rates.front().second).toDouble()), 0));
    (playback_.*apply)(box->currentData().toDouble());
    connect(box, &QComboBox::currentIndexChanged, this, [=, this] {
      setSetting("timeline/" + key, box->currentData());
      (playback_.*apply)(box->currentData().toDouble());
    });
    grid_->addWidget(box, static_cast<int>(track), 4);
  }

  void addCommands() {
    window_.addCommand(Menu::Plan, {"Pla&y or Pause", Qt::Key_Space}, [this] {
      toggle(playback_.playing() || !playback_.searchShown() ? playback_.track() : Track::Motion);
    });
    window_.addCommand(Menu::Plan, {"Step &Back", Qt::Key_Comma}, [this] { playback_.step(playback_.track(), -1); });
    window_.addCommand(Menu::Plan, {"Step &Forward", Qt::Key_Period}, [this] { playback_.step(playback_.track(), 1); });
    QAction* repeat =
        window_.addSwitch(Menu::Plan, {"&Repeat the Motion", {}, "repeat", "Play the motion over and over"},
                          "timeline/repeat", false, [this](bool on) { playback_.setRepeating(on); });
    grid_->addWidget(toolButton(repeat), static_cast<int>(Track::Motion), 5);
    grid_->addWidget(toolButton(&window_.command("Show the Trees")), static_cast<int>(Track::Search), 5);
  }

  void toggle(Track track) {
    playback_.playing() && playback_.track() == track ? playback_.pause() : playback_.play(track);
  }

  void show(Track track, const Controls& controls, int value, int last, const QString& position) {
    const QSignalBlocker quiet(controls.slider);
    controls.slider->setRange(0, last);
    controls.slider->setValue(value);
    controls.slider->setEnabled(last > 0);
    controls.buttons->setEnabled(last > 0);
    controls.position->setText(last > 0 ? position : "");
    const QString verb = playback_.playing() && playback_.track() == track ? "Pause" : "Play";
    if (controls.play->text() == verb) return;
    controls.play->setText(verb);
    controls.play->setIcon(icon(verb.toLower()));
  }

  void refresh() {
    const int events = playback_.eventsShown(), count = playback_.eventCount();
    show(Track::Search, search_, events, count,
         countText(events) + " / " + countText(count) + (window_.planning().recording().truncated ? "+" : ""));
    const double seconds = playback_.seconds(), duration = playback_.timing().duration;
    show(Track::Motion, motion_, qCeil(seconds * kTicksInSecond), qCeil(duration * kTicksInSecond),
         QString::asprintf("%.2f / %.2f s", seconds, duration));
  }

  MainWindow& window_;
  Playback& playback_;
  QGridLayout* grid_;
  Controls search_, motion_;
};

}  // namespace

void addTimeline(MainWindow& window) {
  auto* footer = new QWidget;
  QWidget* divider = rule();
  divider->setMaximumHeight(QWIDGETSIZE_MAX);
  divider->setFixedWidth(1);
  QHBoxLayout* layout = row({new Timeline(window), divider, new StatisticsView(window.document(), window.planning())});
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(0);
  footer->setLayout(layout);
  window.addFooter(footer);
}

}  // namespace loopwright::ui
