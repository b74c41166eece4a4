// The bundled examples, with thumbnails that are drawn from the scenes themselves.
#include <QDialog>
#include <QListWidget>
#include <QMenu>
#include <QToolBar>
#include <QToolButton>

#include "core/formats/examples.h"
#include "ui/document.h"
#include "ui/editing/postures.h"
#include "ui/files/scene_files.h"
#include "ui/main_window.h"
#include "ui/scene_view.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/viewport.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

constexpr QSize kThumbnail(208, 136);

struct Sketch {
  DrawList list;
  Camera camera;
};

Sketch sketchOf(const std::filesystem::path& file, const Palette& palette) {
  const Scene scene = loadScene(file);
  const Mechanism mechanism = compile(scene);
  MeshLibrary meshes;
  const MechanismFigure figure(scene, mechanism, Geometry::Visual, meshes);
  std::vector<FramePoses> poses{forwardKinematics(mechanism, openingConfig(scene, mechanism))};
  Sketch sketch{{.palette = palette}};
  figure.draw(poses[0], sketch.list);
  if (const auto goal = endConfig(scene, mechanism, scene.queries.empty() ? nullptr : &scene.queries[0], End::Goal))
    figure.drawGhost(poses.emplace_back(forwardKinematics(mechanism, *goal)), palette.goal, sketch.list);
  sketch.list.stage = figure.stage(poses);
  sketch.camera = overview(sketch.list.stage);
  sketch.camera.fit(sketch.list.stage, 1.0 * kThumbnail.width() / kThumbnail.height());
  return sketch;
}

QIcon rounded(const QBrush& fill, double pixelRatio) {
  QPixmap image(kThumbnail * pixelRatio);
  image.fill(Qt::transparent);
  QPainter painter(&image);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(Qt::NoPen);
  painter.setBrush(fill);
  painter.drawRoundedRect(image.rect(), 8 * pixelRatio, 8 * pixelRatio);
  painter.end();
  image.setDevicePixelRatio(pixelRatio);
  QIcon picture(image);
  picture.addPixmap(image, QIcon::Selected);
  return picture;
}

class Gallery : public QDialog {
 public:
  explicit Gallery(MainWindow& window) : QDialog(&window), window_(window) {
    setWindowTitle("Examples");
    setAttribute(Qt::WA_DeleteOnClose);
    list_->setObjectName("gallery");
    list_->setViewMode(QListView::IconMode);
    list_->setMovement(QListView::Static);
    list_->setResizeMode(QListView::Adjust);
    list_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    list_->setIconSize(kThumbnail);
    list_->setWordWrap(true);
    list_->setSpacing(3);
    QLabel* description = note();
    description->setMinimumHeight(48);
    QPushButton* open = button("Open", {}, [this] { accept(); });
    open->setDefault(true);
    QHBoxLayout* foot = row({description, open, button("Cancel", {}, [this] { reject(); })});
    foot->setStretch(0, 1);
    QVBoxLayout* layout = column(this);
    layout->addWidget(list_, 1);
    layout->addWidget(rule());
    layout->addLayout(foot);
    resize(QSize(990, 700).boundedTo(window.size()));

    connect(list_, &QListWidget::currentRowChanged, this, [this, description](int row) {
      if (row >= 0) description->setText(toQt(examples_[row].name + ": " + examples_[row].description));
    });
    connect(list_, &QListWidget::itemDoubleClicked, this, &QDialog::accept);
    connect(this, &QDialog::accepted, this, [this] {
      if (list_->currentRow() >= 0) window_.files().open(examples_[list_->currentRow()].file);
    });
    connect(&job_, &Job::failed, this, &Gallery::drawNext);
    job_.queue([this](const std::stop_token&) -> Job::Finish { return [this, found = examples()] { list(found); }; });
  }

 private:
  void list(const std::vector<Example>& found) {
    examples_ = found;
    std::ranges::stable_partition(examples_, [](const Example& example) { return example.name == kFirstExample; });
    const QIcon blank = rounded(themeColor("field"), devicePixelRatioF());
    for (const Example& example : examples_) {
      auto* item = new QListWidgetItem(blank, toQt(example.title), list_);
      item->setData(Qt::UserRole, toQt(example.name));
      item->setSizeHint(kThumbnail + QSize(20, 56));
    }
    list_->setCurrentRow(0);
    drawNext();
  }

  void drawNext() {
    if (drawn_ == std::ssize(examples_)) return;
    const int row = drawn_++;
    job_.queue([this, row, file = examples_[row].file, palette = themePalette()](const std::stop_token&) {
      return [this, row, sketch = sketchOf(file, palette)] {
        const double ratio = devicePixelRatioF();
        list_->item(row)->setIcon(
            rounded(window_.viewport().picture(sketch.list, sketch.camera, kThumbnail * ratio, ratio), ratio));
        drawNext();
      };
    });
  }

  MainWindow& window_;
  std::vector<Example> examples_;
  QListWidget* list_ = new QListWidget;
  int drawn_ = 0;
  Job job_;
};

}  // namespace

void addGallery(MainWindow& window) {
  QAction* action =
      window.addCommand(Menu::File, {"E&xamples…", QKeySequence("Ctrl+G"), "gallery", "Open a bundled example"},
                        [&window] { (new Gallery(window))->open(); });
  window.menu(Menu::File).insertAction(window.findChild<QMenu*>("recent")->menuAction(), action);
  window.toolBar().addWidget(toolButton(action, true));
}

}  // namespace loopwright::ui
