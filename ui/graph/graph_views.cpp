// The kinematic graph in the workspace and, beside it, unfolded in the configuration space.
#include <QActionGroup>

#include "ui/document.h"
#include "ui/graph/graph_colors.h"
#include "ui/graph/graph_controls.h"
#include "ui/graph/graph_figure.h"
#include "ui/graph/graph_session.h"
#include "ui/main_window.h"
#include "ui/notices.h"
#include "ui/planning.h"
#include "ui/playback.h"
#include "ui/scene_view.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/units.h"
#include "ui/viewport.h"

namespace loopwright::ui {
namespace {

using Space = GraphFigure::Space;

struct PointerTool : MouseTool {
  std::function<void(const Pointer&)> onHover, onClick;

  bool hover(const Pointer& pointer) override {
    onHover(pointer);
    return false;
  }
  void click(const Pointer& pointer) override { onClick(pointer); }
};

/// It is the view of the configuration space, and keeps the graph in the main viewport in step.
class GraphViews : public Viewport {
 public:
  GraphViews(MainWindow& window, GraphSession& session)
      : window_(window), document_(window.document()), session_(session) {
    setObjectName("graph view");
    setTriadShown(false);
    setTool(ownTool_.get());
    addLayer(
        {[this](DrawList& list, Legend&) { drawJointSpace(list); }, [this](QPainter& painter) { paintAxes(painter); }});
    window.viewport().addLayer({[this](DrawList& list, Legend& legend) { drawWorkspace(list, legend); }});
    for (const Space space : {Space::Work, Space::Joints}) {
      viewOf(space).addLayer({.paint = [this, space](QPainter& painter) { ringHovered(painter, space); }});
      connect(&viewOf(space), &Viewport::pointerLeft, this, [this] { hover(-1); });
    }
    toolAction_ = window.addTool({"Vertex", {}, "frame", "Point at a vertex to see the arm there; click to plan to it"},
                                 makeTool(Space::Work));
    toolAction_->setVisible(false);

    connect(&session, &GraphSession::graphChanged, this, &GraphViews::rebuild);
    connect(&window, &MainWindow::themeChanged, this, &GraphViews::rebuild);
    connect(&session, &GraphSession::choicesChanged, this, &GraphViews::recolor);
    connect(&session, &GraphSession::comparisonChanged, this, &GraphViews::tracePaths);
    connect(&document_, &Document::runChanged, this, &GraphViews::recolor);
    connect(&document_, &Document::queryChanged, this, &GraphViews::recolor);
    connect(&document_, &Document::configChanged, this, &Viewport::update);
    connect(&window.planning(), &Planning::recordingReset, this, &GraphViews::recolor);
    connect(&window.playback(), &Playback::changed, this, &GraphViews::followSearch);
  }

  /// Called when its tab opens or closes.
  void setOpen(bool open) {
    toolAction_->setVisible(open);
    if (open) toolAction_->setChecked(true);
    if (!open && toolAction_->isChecked()) toolAction_->actionGroup()->actions().front()->setChecked(true);
    session_.setActive(open);
  }

 private:
  bool ready() const { return !figures_.empty() && session_.graph(); }
  Viewport& viewOf(Space space) { return space == Space::Work ? window_.viewport() : *this; }
  GraphFigure& figureOf(Space space) { return figures_[static_cast<int>(space)]; }

  std::unique_ptr<MouseTool> makeTool(Space space) {
    auto tool = std::make_unique<PointerTool>();
    tool->onHover = [this, space](const Pointer& pointer) { hover(vertexUnder(pointer, space)); };
    tool->onClick = [this, space](const Pointer& pointer) {
      if (const int vertex = vertexUnder(pointer, space); vertex >= 0) session_.planTo(vertex, space == Space::Work);
    };
    return tool;
  }

  int vertexUnder(const Pointer& pointer, Space space) {
    if (!ready()) return -1;
    const Viewport& view = viewOf(space);
    return pickMark(figureOf(space).points(), view.camera(), view.screenSize(), pointer.pixel).value_or(Hit()).id;
  }

  void hover(int vertex) {
    if (std::exchange(hovered_, vertex) == vertex) return;
    window_.sceneView().setPreview(vertex < 0 ? std::nullopt : std::optional(session_.configAt(vertex)));
    if (vertex >= 0) {
      const kg::Vertex& cluster = session_.graph()->vertices[vertex];
      window_.say(
          QString("Vertex %1: %2 grid nodes, manipulability %3. Click to plan to it.")
              .arg(QString::number(vertex), countText(cluster.nodeCount), numberText(cluster.manipulability, 3)));
    }
    updateBoth();
  }

  void updateBoth() {
    update();
    window_.viewport().update();
  }

  void rebuild() {
    hover(-1);
    search_.reset();
    figures_.clear();
    if (const kg::KinematicGraph* graph = session_.graph()) {
      for (const Space space : {Space::Work, Space::Joints})
        figures_.emplace_back(*graph, *session_.positioning(), space, themePalette());
      if (!figureOf(Space::Joints).bounds().isApprox(std::exchange(framed_, figureOf(Space::Joints).bounds()))) frame();
    }
    recolor();
  }

  void frame() {
    const bool flat = session_.graph()->chain.jointCount() < kg::kMostJoints;
    setOrbiting(!flat);
    setCamera(flat ? Camera{.yaw = -kPi / 2, .pitch = kPi / 2, .orthographic = true} : Camera());
    fit();
    window_.viewport().fit();
  }

  void recolor() {
    search_.reset();
    scale_.clear();
    tracePaths();
    if (!ready()) return;
    const kg::KinematicGraph& graph = *session_.graph();
    const bool fillsVolume = graph.chain.jointCount() == kg::kMostJoints;
    const auto paint = [this](int vertex, const Color& color) {
      for (GraphFigure& figure : figures_) figure.setColor(vertex, color);
    };
    const std::vector<int> goals =
        session_.coloring() == GraphColoring::Heuristic ? session_.goalVertices() : std::vector<int>();
    if (session_.coloring() == GraphColoring::Manipulability || !goals.empty()) {
      const kg::CostModel costs(graph, session_.cost());
      std::vector<double> values(graph.vertices.size());
      for (int vertex = 0; vertex < graph.vertexCount(); ++vertex)
        values[vertex] = goals.empty() ? graph.vertices[vertex].manipulability : costs.heuristic(vertex, goals);
      const float opacity = fillsVolume ? 0.4F : 1;  // The robot stands inside it.
      scale_ = paintScale(values, goals.empty() ? "Manipulability" : "Heuristic",
                          [&](int vertex, const Color& color) { paint(vertex, withAlpha(color, opacity)); });
    } else {
      search_.emplace(graph.vertexCount(), fillsVolume, themePalette(), paint);
    }
    eventsShown_ = -1;
    followSearch();
  }

  void followSearch() {
    const int events = session_.ownsRecording() ? window_.playback().eventsShown() : 0;
    if (!ready() || std::exchange(eventsShown_, events) == events) return;
    if (search_) search_->show(window_.planning().recording(), events);
    for (GraphFigure& figure : figures_)
      figure.setHighlights(search_ ? search_->path() : std::vector<int>(), themePalette().path);
    updateBoth();
  }

  static Color colorOf(const CostOutcome& outcome) {
    constexpr std::array kSeries{5, 3, 7};  // Those that no search state has.
    return themePalette().series[kSeries[static_cast<int>(outcome.cost)]];
  }

  void tracePaths() {
    for (GraphFigure& figure : figures_) {
      figure.clearPaths();
      for (const CostOutcome& outcome : session_.comparison()) figure.addPath(outcome.result.path, colorOf(outcome));
    }
    if (ready() && session_.comparison().empty() && !document_.runOutdated())
      figureOf(Space::Joints).addPath(document_.path(), themePalette().path);
    updateBoth();
  }

  void drawWorkspace(DrawList& list, Legend& legend) {
    if (!ready()) return;
    const double ground = list.stage.min().z();
    list.stage.extend(figureOf(Space::Work).bounds()).min().z() = ground;
    figureOf(Space::Work).draw(list, true);
    std::ranges::copy(search_ ? search_->legend() : scale_, std::back_inserter(legend));
    for (const CostOutcome& outcome : session_.comparison())
      legend.push_back({summaryOf(outcome), colorOf(outcome), LegendEntry::Shape::Line});
  }

  void drawJointSpace(DrawList& list) {
    list.ground = list.shadows = false;
    if (!ready()) return;
    const GraphFigure& figure = figureOf(Space::Joints);
    const Vector3 margin = 0.06 * figure.bounds().sizes();  // For the axes' labels.
    list.stage = {figure.bounds().min() - margin, figure.bounds().max() + margin};
    figure.draw(list, !session_.comparison().empty() || window_.playback().searchShown());
  }

  void paintAxes(QPainter& painter) {
    if (!ready()) {
      painter.setPen(themeColor("muted"));
      const QString text = !session_.positioning() ? session_.refusal()
                           : session_.busy()       ? "Building the graph…"
                                                   : "No graph is built.";
      return painter.drawText(rect().adjusted(24, 0, -24, 0), Qt::AlignCenter | Qt::TextWordWrap, text);
    }
    for (int joint = 0; joint < session_.graph()->chain.jointCount(); ++joint) labelAxis(painter, joint);
    const auto dot = [&](const Config& q, const Color& color) {
      const std::optional<Pixel> pixel = project(figureOf(Space::Joints).placeOf(session_.positioning()->armOf(q)));
      painter.setPen(QPen(themeColor("panel"), 2));
      painter.setBrush(toQt(color));
      if (pixel) painter.drawEllipse(toQt(*pixel), 6, 6);
    };
    if (const auto& start = document_.end(End::Start)) dot(*start, themePalette().start);
    if (const auto& goal = document_.end(End::Goal)) dot(*goal, themePalette().goal);
    dot(document_.config(), themePalette().held);
  }

  /// Along whichever of the box's edges for that joint lies farthest down and left on the screen.
  void labelAxis(QPainter& painter, int index) {
    const Bounds& box = figureOf(Space::Joints).bounds();
    const auto pixelOf = [&](int corner) {
      return project(box.corner(static_cast<Bounds::CornerType>(corner))).value_or(Pixel::Zero());
    };
    const int bit = 1 << index;
    Pixel along = pixelOf(bit) - pixelOf(0);
    const Pixel outward = std::abs(along.y()) > 2 * std::abs(along.x()) ? Pixel(-1, 0) : Pixel(0, 1);
    int edge = 0;
    for (int corner = 0; corner < 8; ++corner)
      if ((corner & bit) == 0 && pixelOf(corner).dot(outward) > pixelOf(edge).dot(outward)) edge = corner;
    along = pixelOf(edge | bit) - pixelOf(edge);
    if (along.x() + along.y() * outward.x() < 0) along = -along;

    const kg::ArmChain::Joint& joint = session_.graph()->chain.joints[index];
    const auto limit = [&](double value) {
      return window_.units().textWithSymbol(value, joint.slides ? Quantity::Length : Quantity::Angle);
    };
    painter.save();
    painter.setPen(themeColor("muted"));
    painter.translate(toQt((pixelOf(edge) + pixelOf(edge | bit)) / 2 + 13 * outward));
    painter.rotate(std::atan2(along.y(), along.x()) * 180 / kPi);
    const QString name = toQt(joint.name).section('/', -1),
                  whole = QString("%1, %2 to %3").arg(name, limit(joint.lower), limit(joint.upper));
    const bool fits = painter.fontMetrics().horizontalAdvance(whole) < along.norm();
    painter.drawText(QRectF(-1, -1, 2, 2), Qt::AlignCenter | Qt::TextDontClip, fits ? whole : name);
    painter.restore();
  }

  void ringHovered(QPainter& painter, Space space) {
    const std::optional<Pixel> pixel =
        hovered_ < 0 ? std::nullopt : viewOf(space).project(figureOf(space).placeOf(hovered_));
    if (!pixel) return;
    painter.setPen(QPen(toQt(themePalette().selection), 2.5));
    painter.drawEllipse(toQt(*pixel), 7, 7);
  }

  MainWindow& window_;
  Document& document_;
  GraphSession& session_;
  std::unique_ptr<MouseTool> ownTool_ = makeTool(Space::Joints);
  QAction* toolAction_;
  std::vector<GraphFigure> figures_;  // One for each space, or none.
  std::optional<SearchColors> search_;
  Legend scale_;
  Bounds framed_{Vector3::Zero()};
  int eventsShown_ = -1;
  int hovered_ = -1;
};

}  // namespace

void addGraphViews(MainWindow& window) {
  auto* session = new GraphSession(window.document(), window.planning(), &window);
  auto* views = new GraphViews(window, *session);
  QAction* open = window.addTab(Area::Beside, views, "Graph");
  open->setToolTip("Show the kinematic graph of an open arm");
  const auto openView = [open] {
    if (!open->isChecked()) open->trigger();
  };
  QAction* controls = window.addTab(Area::Right, makeGraphControls(window, *session, openView), "Kinematic Graph");
  QObject::connect(open, &QAction::toggled, views, [=](bool shown) { views->setOpen(shown); });
  QObject::connect(open, &QAction::triggered, controls, [=](bool shown) {
    if (shown) controls->trigger();
  });
  // Without the graph, its search would replay as nothing.
  QObject::connect(&window.planning(), &Planning::progressed, views, [&window, openView] {
    const Recording& recording = window.planning().recording();
    const bool onGraph = !recording.events.empty() && recording.events.front().kind == SearchEvent::Kind::VertexQueued;
    if (onGraph) openView();
  });
  QObject::connect(session, &GraphSession::failed, &window.notices(), &Notices::postError);
  QObject::connect(session, &GraphSession::said, &window, &MainWindow::say);
}

}  // namespace loopwright::ui
