#include "ui/export/export_form.h"

#include <QCheckBox>
#include <QFormLayout>
#include <QGridLayout>
#include <QSpinBox>

#include "ui/cspace/cspace_panel.h"
#include "ui/document.h"
#include "ui/main_window.h"
#include "ui/number_field.h"
#include "ui/planning.h"
#include "ui/playback.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/viewport.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

enum class Shows { Motion, Moment, Strobe };

struct Kind {
  const char* name;
  ExportFormat format;
  Shows shows = Shows::Motion;
};

constexpr std::array<Kind, 9> kKinds{{{"Video (MP4)", ExportFormat::Mp4},
                                      {"Video (WebM)", ExportFormat::Webm},
                                      {"Animated GIF", ExportFormat::Gif},
                                      {"Numbered frames (PNG)", ExportFormat::Png},
                                      {"The present moment (PNG)", ExportFormat::Png, Shows::Moment},
                                      {"Strobe picture (PNG)", ExportFormat::Png, Shows::Strobe},
                                      {"3D animation (glTF)", ExportFormat::Glb},
                                      {"Joint positions (CSV)", ExportFormat::Csv},
                                      {"ROS 2 JointTrajectory (YAML)", ExportFormat::Yaml}}};

// The rows of the lists.
constexpr int kBySpeed = 0;
constexpr int kWorkspace = 0;
constexpr int kPresentCamera = 0;
constexpr int kFirstSavedCamera = 2;

QWidget* holding(QLayout* layout) {
  auto* holder = new QWidget;
  layout->setContentsMargins(0, 0, 0, 0);
  holder->setLayout(layout);
  return holder;
}

}  // namespace

ExportForm::ExportForm(MainWindow& window, std::function<void()> onChange) : window_(window), rows_(form()) {
  QStringList names;
  for (const Kind& kind : kKinds) names << kind.name;
  kind_ = addChoice("Format", names);
  kind_->setMaxVisibleItems(kKinds.size());
  addTimingRows();
  addPictureRows();
  addOverlayRows();
  rows_->addRow("", perRobot_ = checkBox("One file for each robot", false));
  rows_->setContentsMargins(0, 0, 0, 0);
  setLayout(rows_);
  refresh();
  onChange_ = std::move(onChange);
}

QComboBox* ExportForm::addChoice(const QString& label, const QStringList& items) {
  QComboBox* box = comboBox(items);
  box->setObjectName(label);
  rows_->addRow(label, box);
  connect(box, &QComboBox::activated, this, &ExportForm::changed);
  return box;
}

QCheckBox* ExportForm::checkBox(const QString& text, bool on) {
  auto* box = new QCheckBox(text);
  box->setObjectName(text);
  box->setChecked(on);
  connect(box, &QCheckBox::toggled, this, &ExportForm::changed);
  return box;
}

QSpinBox* ExportForm::spinBox(const QString& name, int least, int most, int value, const QString& suffix) {
  QSpinBox* box = countBox(least, most, value);
  box->setObjectName(name);
  box->setAccessibleName(name);
  box->setSuffix(suffix);
  connect(box, &QSpinBox::valueChanged, this, &ExportForm::changed);
  return box;
}

void ExportForm::addTimingRows() {
  pacing_ = addChoice("Timing", {"As the joints' limits allow", "Stretched to a duration"});
  rows_->addRow("Speed", speed_ = spinBox("Speed", 1, 100, 100, " %"));
  duration_ = new NumberField(window_.units(), Quantity::Plain, [this](double) { changed(); });
  duration_->setObjectName("Duration");
  duration_->setRange(0.01);
  duration_->setValue(10);
  rows_->addRow("Seconds", duration_);
  const auto usual = [](ExportFormat format) { return static_cast<int>(usualRate(format)); };
  rows_->addRow("Frames", frameRate_ = spinBox("Frames", 1, 240, usual(ExportFormat::Mp4), " a second"));
  rows_->addRow("Samples", sampleRate_ = spinBox("Samples", 1, 10'000, usual(ExportFormat::Csv), " a second"));
  rows_->addRow("Poses", poses_ = spinBox("Poses", 2, 200, 7));
}

void ExportForm::addPictureRows() {
  const ExportRequest usual;
  width_ = spinBox("Width", 1, kLongestPictureSide, usual.width, " px");
  height_ = spinBox("Height", 1, kLongestPictureSide, usual.height, " px");
  QHBoxLayout* sides = row({width_, plainLabel("×"), height_});
  sides->setStretchFactor(width_, 1);
  sides->setStretchFactor(height_, 1);
  rows_->addRow("Size", pictureRows_.emplace_back(holding(sides)));
  pictureRows_.push_back(view_ = addChoice("View", {"Workspace", "Configuration space"}));
  pictureRows_.push_back(camera_ = addChoice("Camera", {}));
  rows_->addRow("", turntable_ = checkBox("Turntable", false));
}

void ExportForm::addOverlayRows() {
  const Overlays usual;
  auto* grid = new QGridLayout;
  grid->addWidget(path_ = checkBox("Path", usual.path), 0, 0);
  grid->addWidget(ends_ = checkBox("Start and goal", usual.ends), 0, 1);
  grid->addWidget(ground_ = checkBox("Ground", usual.ground), 1, 0);
  grid->addWidget(shadows_ = checkBox("Shadows", usual.shadows), 1, 1);
  grid->addWidget(tree_ = checkBox("Trees", usual.tree), 2, 0);
  grid->addWidget(collision_ = checkBox("Collision bodies", false), 2, 1);
  rows_->addRow("Show", pictureRows_.emplace_back(holding(grid)));
  rows_->addRow("", searchFirst_ = checkBox("The search grows first", false));
  rows_->addRow("", transparent_ = checkBox("Transparent background", false));
}

void ExportForm::refresh() {
  const QString chosen = camera_->currentText();
  camera_->clear();
  camera_->addItems({"As in the window", "Fitted to the motion"});
  for (const SavedCamera& saved : window_.document().scene().cameras) camera_->addItem(toQt(saved.name));
  camera_->setCurrentIndex(std::max(camera_->findText(chosen), kPresentCamera));
  const Recording& recording = window_.planning().recording();
  recording_ = recording.events.empty() ? nullptr : std::make_shared<Recording>(recording);
  for (QCheckBox* box : {tree_, searchFirst_}) {
    box->setEnabled(recording_ != nullptr);
    box->setToolTip(recording_ ? "" : "Plan again to record the search");
  }
  showRows();
}

void ExportForm::changed() {
  showRows();
  if (onChange_) onChange_();
}

void ExportForm::showRows() {
  const Kind& kind = kKinds[kind_->currentIndex()];
  const bool moving = kind.shows == Shows::Motion, picture = isPicture(kind.format), data = isData(kind.format);
  for (QWidget* field : pictureRows_) rows_->setRowVisible(field, picture);
  rows_->setRowVisible(pacing_, moving);
  rows_->setRowVisible(speed_, moving && pacing_->currentIndex() == kBySpeed);
  rows_->setRowVisible(duration_, moving && pacing_->currentIndex() != kBySpeed);
  rows_->setRowVisible(frameRate_, moving && !data);
  rows_->setRowVisible(sampleRate_, data);
  rows_->setRowVisible(poses_, kind.shows == Shows::Strobe);
  rows_->setRowVisible(turntable_, picture && moving);
  rows_->setRowVisible(searchFirst_, picture && moving);
  rows_->setRowVisible(transparent_, keepsTransparency(kind.format));
  rows_->setRowVisible(perRobot_, data);
}

ExportFormat ExportForm::format() const { return kKinds[kind_->currentIndex()].format; }

bool ExportForm::makesSeries() const {
  const ExportRequest chosen = request();
  return chosen.perRobot || (format() == ExportFormat::Png && !chosen.still && !chosen.strobe);
}

FilmOptions ExportForm::filmOptions() const {
  const auto on = [](const QCheckBox* box) { return box->isChecked() && !box->isHidden(); };
  FilmOptions film{.configurationSpace = view_->currentIndex() != kWorkspace,
                   .viewChoice = presentViewChoice(window_),
                   .turntable = on(turntable_),
                   .overlays = {on(path_), on(ends_), on(tree_) && recording_, on(ground_), on(shadows_)},
                   .geometry = on(collision_) && isPicture(format()) ? Geometry::Collision : Geometry::Visual,
                   .dark = currentTheme() == Theme::Dark,
                   .transparent = on(transparent_),
                   .recording = recording_,
                   .searchFirst = on(searchFirst_) && recording_};
  if (film.configurationSpace) return film;
  const std::vector<SavedCamera>& saved = window_.document().scene().cameras;
  const int index = camera_->currentIndex() - kFirstSavedCamera;
  if (camera_->currentIndex() == kPresentCamera) film.camera = window_.viewport().camera();
  if (index >= 0 && index < std::ssize(saved)) film.camera = Camera::from(saved[index]);
  return film;
}

ExportRequest ExportForm::request() const {
  ExportRequest chosen{.fps = (isData(format()) ? sampleRate_ : frameRate_)->value(),
                       .width = width_->value(),
                       .height = height_->value(),
                       .film = filmOptions(),
                       .perRobot = isData(format()) && perRobot_->isChecked()};
  const Playback& playback = window_.playback();
  switch (kKinds[kind_->currentIndex()].shows) {
    case Shows::Motion:
      chosen.speed = speed_->value() / 100.0;
      if (pacing_->currentIndex() != kBySpeed) chosen.duration = duration_->value();
      break;
    case Shows::Moment:
      // As a share of the whole, because an opened trajectory plays by a clock of its own.
      chosen.duration = 1;
      chosen.still = playback.seconds() > 0 ? playback.seconds() / playback.timing().duration : 0;
      break;
    case Shows::Strobe:
      chosen.strobe = poses_->value();
  }
  return chosen;
}

}  // namespace loopwright::ui
