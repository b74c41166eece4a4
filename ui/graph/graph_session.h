#pragma once

#include <QObject>
#include <filesystem>
#include <memory>
#include <optional>

#include "core/graph/positioning.h"
#include "core/graph/route.h"
#include "core/planning/plan.h"
#include "ui/job.h"

namespace loopwright::ui {

class Document;
class Planning;

enum class GraphColoring { Search, Manipulability, Heuristic };

/// The path that one cost gives.
struct CostOutcome {
  kg::Cost cost = kg::Cost::Task;
  Result result;
};

/// "Task distance", for lists and legends.
QString titleOf(kg::Cost cost);
/// "Task distance: 17% explored".
QString summaryOf(const CostOutcome& outcome);

/// The kinematic graph of the open scene, and what its views and controls share. It follows the scene only while
/// active.
class GraphSession : public QObject {
  Q_OBJECT

 public:
  GraphSession(Document& document, Planning& planning, QObject* parent);

  void setActive(bool active);

  /// Nothing while inactive, or where the scene can have no graph; `refusal` then says why.
  const std::optional<kg::Positioning>& positioning() const { return positioning_; }
  const QString& refusal() const { return refusal_; }
  /// Null until one is built or loaded, without a positioning, and between an edit and `graphChanged`.
  const kg::KinematicGraph* graph() const;
  /// Whether the vertices in the planning's recording are those of `graph()`.
  bool ownsRecording() const;

  void build(const kg::WantedResolution& wanted);
  void load(const std::filesystem::path& file);
  void save(const std::filesystem::path& file);
  /// Plans the query with each of the three costs.
  void compareCosts();
  void clearComparison();
  const std::vector<CostOutcome>& comparison() const { return comparison_; }
  bool busy() const { return job_.busy(); }
  void cancel() { job_.stop(); }

  void plan();
  /// Makes the vertex the query's goal, as a point or as a configuration, and plans.
  void planTo(int vertex, bool asPoint);
  /// The start, or else the pose shown, with its positioning joints at the vertex.
  Config configAt(int vertex) const;
  /// Where the last plan ended, or else where the query's goal lies; empty without either.
  std::vector<int> goalVertices() const;

  kg::Cost cost() const { return cost_; }
  GraphColoring coloring() const { return coloring_; }
  void setChoices(kg::Cost cost, bool informed, GraphColoring coloring);

 signals:
  /// The positioning or the graph is another.
  void graphChanged();
  void choicesChanged();
  void comparisonChanged();
  void busyChanged();
  /// The share of the graph that is built.
  void progressed(double share);
  void failed(const QString& message);
  void said(const QString& message);

 private:
  void followScene();
  void announceGraph();
  void followRun();
  void adopt(std::shared_ptr<const kg::KinematicGraph> graph);
  std::shared_ptr<PlannerMemory> memory() const;
  Request requestWith(kg::Cost cost) const;
  std::optional<kg::Resolution> resolutionOfRun() const;
  void planToFreeConfig(int vertex, int gesture);
  std::optional<int> frameAtPoint() const;

  Document& document_;
  Planning& planning_;
  bool active_ = false;
  std::weak_ptr<const World> world_;  // That of the positioning.
  std::optional<kg::Positioning> positioning_;
  QString refusal_;
  std::shared_ptr<const kg::KinematicGraph> graph_;
  std::vector<CostOutcome> comparison_;
  int comparedRevision_ = -1;
  kg::Cost cost_ = kg::Cost::Manipulability;
  bool informed_ = true;
  GraphColoring coloring_ = GraphColoring::Search;
  Job job_;
};

}  // namespace loopwright::ui
