#pragma once

#include <QTimer>
#include <functional>
#include <memory>
#include <optional>

#include "render/cspace/manifold_figure.h"
#include "ui/job.h"

namespace loopwright::ui {

class Document;
class MainWindow;

/// What the mechanism offers the view.
struct ManifoldFacts {
  int freedoms = 0;
  bool canSlice = false;
  std::vector<ViewAxis> axes;  ///< The usual ones, unless the user has chosen.
  QStringList passiveChains;   ///< A line for each choice.
};

/// One finished picture, with all that it refers to.
struct ManifoldPicture {
  std::shared_ptr<const World> world;
  std::shared_ptr<const ManifoldSamples> samples;
  Manifold manifold;
  ManifoldFigure figure;
};

/// Keeps a picture of the document's configuration space up to date, while it is active. One background job samples
/// ever more finely, and another labels and draws the latest samples, so a change of colour or obstacle samples
/// nothing.
class ManifoldSession : public QObject {
 public:
  ManifoldSession(MainWindow& window, std::function<void()> onFacts, std::function<void()> onProgress);

  void setActive(bool active);
  /// While `sliceThrough` is set, it follows the document's pose.
  void choose(const ViewChoice& choice);
  const ViewChoice& choice() const { return choice_; }

  const ManifoldFacts& facts() const { return facts_; }
  /// Null until there is one. Its mechanism has as many joints as the document's.
  const std::shared_ptr<const ManifoldPicture>& picture() const { return picture_; }
  bool busy() const { return sampler_.busy() || painter_.busy() || settle_.isActive(); }
  const QString& fault() const { return fault_; }

 private:
  /// What samples depend on.
  struct Subject {
    std::vector<double> signature;
    std::vector<double> sliceThrough;
    std::vector<ViewAxis> sliceAxes;

    bool operator==(const Subject&) const = default;
  };

  void startAfresh();
  void refreshSoon();
  void refresh();
  void sample();
  void paint();
  Path ends() const;

  MainWindow& window_;
  Document& document_;
  std::function<void()> onFacts_, onProgress_;
  bool active_ = false;
  int jointCount_ = 0;
  ViewChoice choice_;
  std::optional<Subject> subject_;
  int generation_ = 0;  // Of the samples that are wanted.
  ManifoldFacts facts_;
  std::shared_ptr<const World> world_;
  std::shared_ptr<const ManifoldSamples> samples_;
  std::shared_ptr<const ManifoldPicture> picture_;
  QString fault_;
  QTimer settle_;
  Job sampler_, painter_;
};

}  // namespace loopwright::ui
