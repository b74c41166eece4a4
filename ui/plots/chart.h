#pragma once

#include <QWidget>
#include <functional>
#include <optional>
#include <vector>

#include "ui/viewport_parts.h"

class QChartView;
class QGraphicsLineItem;
class QLabel;

namespace loopwright::ui {

class LegendStrip;

struct ChartLine {
  QString name;  ///< Empty for one that the legend leaves out.
  Color color;
  QList<QPointF> points;
  double width = 2;
  bool dashed = false;
  bool right = false;  ///< Read on the right axis.
};

/// The style of one of many lines: the palette's series, and then the same again in dashes.
ChartLine seriesLine(const QString& name, int index);

struct ChartData {
  QString xTitle, yTitle, rightTitle;
  bool logarithmic = false;  ///< Along x.
  bool fromZero = true;      ///< Whether 0 is on the upright axes.
  QStringList rows;          ///< In place of a scale: names for y = 0, -1, -2...
  std::vector<ChartLine> lines;
  QString whyEmpty;  ///< Shown when there are no points.
};

/// Lines over axes, with a legend, in the colours of the theme when `setData` is called.
/// This is the only user of Qt Charts.
class Chart : public QWidget {
 public:
  Chart();

  void setData(ChartData data);
  const ChartData& data() const { return data_; }
  bool empty() const;

  /// An upright line at this x.
  void setMarker(std::optional<double> x);
  /// `onPick` gets the x at which the left button is pressed or dragged.
  void setPicker(std::function<void(double)> onPick) { onPick_ = std::move(onPick); }
  /// Where an x is drawn, in this widget.
  QPoint positionOf(double x) const;

  /// The bytes of a file, of one size whatever the widget's.
  QByteArray png() const;
  QByteArray svg() const;

 protected:
  void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
  void mouseMoveEvent(QMouseEvent* event) override;

 private:
  void addLines();
  void placeMarker();
  void paintPage(QPaintDevice& device) const;

  ChartData data_;
  QChartView* view_;
  QGraphicsLineItem* marker_;
  std::optional<double> markerX_;
  QLabel* message_;
  LegendStrip* legend_;
  std::function<void(double)> onPick_;
};

}  // namespace loopwright::ui
