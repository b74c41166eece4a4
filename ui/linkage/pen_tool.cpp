// Strokes for a linkage to draw, from the mouse or from a file.
#include "core/formats/linkage_text.h"
#include "core/model/posture.h"
#include "core/problem/linkage_task.h"
#include "ui/document.h"
#include "ui/editing/scene_edits.h"
#include "ui/files/scene_files.h"
#include "ui/linkage/current_linkage.h"
#include "ui/main_window.h"
#include "ui/notices.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/viewport.h"

namespace loopwright::ui {
namespace {

constexpr double kPixelsBetweenPoints = 6;

const DrawingSpec* queryDrawing(const Document& document) {
  return document.query() ? std::get_if<DrawingSpec>(&document.query()->goal) : nullptr;
}

/// The query's, or else a blank one: through the linkage's tip, along the axes, and facing the viewer.
std::optional<DrawingSpec> drawingAtHand(MainWindow& window) {
  const Document& document = window.document();
  if (const DrawingSpec* drawing = queryDrawing(document)) return *drawing;
  const LinkageLayout* layout = currentLinkage(document);
  if (!layout || layout->floats()) return std::nullopt;
  const int frame = layout->nodeFrames[tipOf(*layout)];
  DrawingSpec drawing{document.mechanism().frames[frame].name};
  drawing.canvas.xyz = tidyPlacement(document.poses()[frame]).xyz;
  const Camera& camera = window.viewport().camera();
  if (layout->planar())
    drawing.canvas.xyz.z() = layout->height;
  else if (camera.pitch < kPi / 4)
    drawing.canvas.rpy = {kPi / 2, 0, wrapAngle((std::round(camera.yaw / (kPi / 2)) + 1) * kPi / 2)};
  return drawing;
}

/// Makes it the goal of the query, if that is a drawing, and otherwise of a new query from the pose on the screen.
void keepDrawing(Document& document, const QString& title, const std::function<DrawingSpec()>& make) {
  const int index = queryDrawing(document) ? document.queryIndex() : static_cast<int>(document.scene().queries.size());
  const auto change = [&](Scene& scene) {
    if (index == std::ssize(scene.queries))
      scene.queries.push_back(
          {unusedName(scene.queries, "drawing"), postureFrom(document.mechanism(), document.config())});
    DrawingSpec& drawing = scene.queries[index].goal.emplace<DrawingSpec>(make());
    drawing.place = {};
    if (!drawing.strokes.empty())
      worldForQuery(document.world(), scene.queries[index]);  // Refuses what is out of reach.
  };
  if (document.edit(title, change)) document.setQueryIndex(index);
}

/// Where a ray meets the canvas, or the faces at its box's corner.
std::optional<Vector3> meetSurface(const DrawingSpec& drawing, const Ray& ray) {
  const Pose paper = worldFromPaper(drawing);
  if (!drawing.box) return ray.meetPlane(paper.translation(), paper.linear().col(2));
  const Pose canvas = drawing.canvas.pose();
  for (int axis = 0; axis < 3; ++axis) {
    const Vector3 normal = canvas.linear().col(axis);
    const std::optional<Vector3> point = ray.meetPlane(paper.translation(), normal);
    if (point && normal.dot(ray.direction) < 0 &&
        ((canvas.inverse() * *point).cwiseAbs() - *drawing.box / 2).maxCoeff() < 1e-9)
      return point;
  }
  return std::nullopt;
}

class PenTool : public MouseTool {
 public:
  explicit PenTool(MainWindow& window) : window_(window) {}

  bool press(const Pointer& pointer) override {
    drawing_ = drawingAtHand(window_);
    drag(pointer);
    return !points_.empty();
  }

  void drag(const Pointer& pointer) override {
    if (!drawing_ || (!points_.empty() && (pointer.pixel - lastPixel_).norm() < kPixelsBetweenPoints)) return;
    if (const std::optional<Vector3> point = meetSurface(*drawing_, pointer.ray)) points_.push_back(*point);
    lastPixel_ = pointer.pixel;
  }

  void release() override {
    if (points_.empty()) return;
    const Pose paperFromWorld = worldFromPaper(*drawing_).inverse();
    std::vector<Vector3>& stroke = drawing_->strokes.emplace_back();
    for (const Vector3& point : std::exchange(points_, {})) {
      const Vector3 onPaper = (paperFromWorld * point * 1e5).array().round() / 1e5;
      stroke.emplace_back(onPaper.x(), onPaper.y(), 0);
    }
    drawing_->file.clear();
    keepDrawing(window_.document(), "Draw Stroke", [this] { return *drawing_; });
  }

  void cancel() override {
    points_.clear();
    drawing_.reset();
  }

  void paint(QPainter& painter) override {
    const std::optional<DrawingSpec> drawing = drawingAtHand(window_);
    const LinkageLayout* layout = currentLinkage(window_.document());
    if (drawing && layout && !drawing->box) {
      const double half =
          std::ranges::max(layout->tree.links, {}, [](const LinkTree::Link& link) { return link.reach.longest; })
              .reach.longest /
          4;
      std::vector<Vector3> corners;
      for (const auto& [x, y] : {std::pair(-1, -1), {1, -1}, {1, 1}, {-1, 1}})
        corners.push_back(drawing->canvas.pose() * Vector3(x * half, y * half, 0));
      QColor wash = themeColor("accent");
      painter.setPen(QPen(wash, 1, Qt::DashLine));
      wash.setAlphaF(0.07F);
      painter.setBrush(wash);
      painter.drawPolygon(onScreen(corners));
    }
    painter.setPen(QPen(toQt(themePalette().goal), 2.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(onScreen(points_));
  }

  QString hint() const override {
    return drawingAtHand(window_) ? "Drag on the canvas to add a stroke, then press Plan"
                                  : "Drawing needs a linkage with an anchor";
  }

 private:
  QPolygonF onScreen(const std::vector<Vector3>& points) const {
    QPolygonF polygon;
    for (const Vector3& point : points)
      if (const std::optional<Pixel> place = window_.viewport().project(point)) polygon << toQt(*place);
    return polygon;
  }

  MainWindow& window_;
  std::optional<DrawingSpec> drawing_;
  std::vector<Vector3> points_;
  Pixel lastPixel_ = Pixel::Zero();
};

void replaceStrokes(MainWindow& window, const QString& title, const std::filesystem::path& file,
                    const decltype(DrawingSpec::strokes)& strokes) {
  std::optional<DrawingSpec> drawing = drawingAtHand(window);
  keepDrawing(window.document(), title, [&] {
    if (!drawing) throw InputError("drawing needs a linkage with an anchor");
    drawing->strokes = strokes;
    drawing->file = file;
    return *drawing;
  });
}

}  // namespace

void addPenTool(MainWindow& window) {
  Document& document = window.document();
  needingLinkage(window.addTool({"Draw Stro&kes", Qt::Key_K, "pen", "Draw lines for a linkage's tip to trace"},
                                std::make_unique<PenTool>(window)),
                 document);
  auto* reader = new Job(&window);
  QObject::connect(reader, &Job::failed, &window.notices(), &Notices::postError);
  QObject::connect(&document, &Document::replaced, reader, &Job::abandon);
  const auto load = [&window, reader] {
    const std::filesystem::path file = window.files().askForFile("Load Strokes", "Tables (*.csv *.txt)");
    if (file.empty()) return;
    reader->start([&window, file](const std::stop_token&) -> Job::Finish {
      return [&window, file, strokes = loadStrokes(file)] { replaceStrokes(window, "Load Strokes", file, strokes); };
    });
  };
  needingLinkage(window.addCommand(Menu::Pose, {"&Load Strokes…", {}, {}, "Read a drawing from a CSV file"}, load),
                 document);
  QAction* clear = window.addCommand(Menu::Pose, {"&Clear Strokes", {}, {}, "Empty the query's canvas"},
                                     [&window] { replaceStrokes(window, "Clear Strokes", {}, {}); });
  QObject::connect(&document, &Document::queryChanged, clear,
                   [clear, &document] { clear->setEnabled(queryDrawing(document)); });
  clear->setEnabled(false);
}

}  // namespace loopwright::ui
