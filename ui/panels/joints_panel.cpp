// A slider for each joint. The others follow, so that every loop stays closed.
#include <QGridLayout>
#include <QSlider>

#include "ui/document.h"
#include "ui/editing/posing.h"
#include "ui/main_window.h"
#include "ui/number_field.h"
#include "ui/text.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

constexpr int kSliderSteps = 2000;
constexpr int kMostJointsOfGroup = 100;

class JointSlider : public QSlider {
 public:
  JointSlider() : QSlider(Qt::Horizontal) {
    setRange(0, kSliderSteps);
    setSingleStep(kSliderSteps / 200);
    setPageStep(kSliderSteps / 20);
    setFocusPolicy(Qt::StrongFocus);
  }

 protected:
  /// Scrolling the panel must not move the robot.
  void wheelEvent(QWheelEvent* event) override { hasFocus() ? QSlider::wheelEvent(event) : event->ignore(); }
};

class JointsPanel : public QWidget {
 public:
  explicit JointsPanel(MainWindow& window) : window_(window), document_(window.document()) {
    column(this);
    connect(&document_, &Document::configChanged, this, &JointsPanel::refresh);
    connect(&window.units(), &Units::changed, this, [this] {
      names_.reset();
      refresh();
    });
  }

 protected:
  void showEvent(QShowEvent*) override { refresh(); }

 private:
  struct Row {
    int joint = 0;
    QSlider* slider = nullptr;
    NumberField* field = nullptr;
  };

  void rebuild() {
    delete table_;
    rows_.clear();
    layout()->addWidget(table_ = new QWidget);
    auto* grid = new QGridLayout(table_);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setHorizontalSpacing(8);
    grid->setVerticalSpacing(3);
    grid->setColumnStretch(1, 1);
    const auto addWide = [&](QWidget* widget) { grid->addWidget(widget, grid->rowCount(), 0, 1, 3); };
    for (const Group& group : document_.mechanism().groups) {
      QLabel* title = heading(toQt(group.name));
      title->setMinimumWidth(1);
      addWide(title);
      for (int i = 0; i < std::min(group.jointCount, kMostJointsOfGroup); ++i)
        addRow(*grid, group, group.firstJoint + i);
      if (group.jointCount > kMostJointsOfGroup)
        addWide(
            note(countText(group.jointCount - kMostJointsOfGroup) + " more joints follow these, or the Pose tool."));
    }
    if (rows_.empty()) addWide(note("Add a robot to pose it here."));
    grid->setRowStretch(grid->rowCount(), 1);
  }

  void addRow(QGridLayout& grid, const Group& group, int index) {
    const Joint& joint = document_.mechanism().joints[index];
    const Quantity quantity = joint.type == JointType::Prismatic ? Quantity::Length : Quantity::Angle;
    const Row row{index, new JointSlider,
                  new NumberField(window_.units(), quantity, [=, this](double value) { pose(index, value, 0); })};
    row.slider->setObjectName(toQt(joint.name));
    row.field->setObjectName(toQt(joint.name));
    row.field->setFixedWidth(64);
    row.field->setToolTip("In " + window_.units().symbol(quantity).replace("°", "degrees"));
    connect(row.slider, &QSlider::sliderPressed, this, [this] { gesture_ = document_.newGesture(); });
    connect(row.slider, &QSlider::sliderReleased, this, &JointsPanel::refresh);
    connect(row.slider, &QSlider::valueChanged, this, [=, this](int step) {
      const Joint& moved = document_.mechanism().joints[index];
      pose(index, std::lerp(moved.drawLower, moved.drawUpper, 1.0 * step / kSliderSteps),
           row.slider->isSliderDown() ? gesture_ : 0);
    });
    QLabel* label =
        plainLabel(fontMetrics().elidedText(toQt(joint.name.substr(group.name.size() + 1)), Qt::ElideMiddle, 88));
    label->setToolTip(plainTip(toQt(joint.name)));
    const int line = grid.rowCount();
    grid.addWidget(label, line, 0);
    grid.addWidget(row.slider, line, 1);
    grid.addWidget(row.field, line, 2);
    rows_.push_back(row);
  }

  void pose(int joint, double value, int gesture) {
    const Config q = withJointAt(document_.mechanism(), document_.config(), joint, value);
    if (q[joint] != value)
      window_.say("A limit or a loop keeps " + toQt(document_.mechanism().joints[joint].name) + " from going further");
    showPose(window_, q, gesture);
  }

  void refresh() {
    if (!isVisible()) return;
    const Mechanism& mechanism = document_.mechanism();
    if (std::vector<std::string> names = jointNames(mechanism); names != names_) {
      names_ = std::move(names);
      rebuild();
    }
    for (const Row& row : rows_) {
      const Joint& joint = mechanism.joints[row.joint];
      const double value = document_.config()[row.joint], span = std::max(joint.drawUpper - joint.drawLower, 1e-12);
      row.field->setValue(value);
      const QSignalBlocker quiet(row.slider);
      if (!row.slider->isSliderDown())
        row.slider->setValue(
            qRound(((joint.wraps ? wrapAngle(value) : value) - joint.drawLower) / span * kSliderSteps));
    }
  }

  MainWindow& window_;
  Document& document_;
  QWidget* table_ = nullptr;
  std::optional<std::vector<std::string>> names_;
  std::vector<Row> rows_;
  int gesture_ = 0;
};

}  // namespace

void addJointsPanel(MainWindow& window) {
  window.addTab(Area::LeftBottom, scrolling(new JointsPanel(window)), "Joints");
}

}  // namespace loopwright::ui
