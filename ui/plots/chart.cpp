#include "ui/plots/chart.h"

#include <QBuffer>
#include <QGraphicsLayout>
#include <QGraphicsLineItem>
#include <QSvgGenerator>
#include <QtCharts/QCategoryAxis>
#include <QtCharts/QChartView>
#include <QtCharts/QLineSeries>
#include <QtCharts/QLogValueAxis>

#include "core/study/round_step.h"
#include "ui/plots/legend_strip.h"
#include "ui/theme.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

constexpr QSize kPageSize(840, 480);
constexpr int kPngDensity = 2;

using Extent = Eigen::AlignedBox2d;

QAbstractAxis* linearAxis(double lowest, double highest, int steps, bool outToTicks) {
  const double span = highest - lowest > 1e-9 ? highest - lowest : std::max(std::abs(highest), 1.0);
  const double step = roundStep(span / steps);
  if (outToTicks) lowest = std::floor(lowest / step + 1e-6) * step;
  if (outToTicks) highest = std::ceil(highest / step - 1e-6) * step;
  auto* axis = new QValueAxis;
  // A hair more, or rounding would drop the ticks at the ends.
  axis->setRange(lowest - step * 1e-6, std::max(highest, lowest + step) + step * 1e-6);
  axis->setTickType(QValueAxis::TicksDynamic);
  axis->setTickAnchor(step * 1e-9);  // Never "-0".
  axis->setTickInterval(step);
  axis->setLabelFormat(QString("%.%1f").arg(std::max(0, -static_cast<int>(std::floor(std::log10(step) + 1e-9)))));
  return axis;
}

QAbstractAxis* logarithmicAxis(double lowest, double highest) {
  auto* axis = new QLogValueAxis;
  const double first = std::floor(std::log10(lowest));
  axis->setRange(std::pow(10.0, first), std::pow(10.0, std::max(std::ceil(std::log10(highest)), first + 1)));
  axis->setLabelFormat("%g");
  axis->setMinorTickCount(8);
  return axis;
}

QAbstractAxis* rowAxis(const QStringList& rows) {
  auto* axis = new QCategoryAxis;
  const double bottom = 0.5 - static_cast<double>(rows.size());
  axis->setRange(bottom, 0.5);
  axis->setStartValue(bottom);
  for (qsizetype row = rows.size() - 1; row >= 0; --row)
    axis->append(rows[row].toHtmlEscaped(), 0.5 - static_cast<double>(row));
  axis->setGridLineVisible(false);
  return axis;
}

QAbstractAxis* addAxis(QChart& chart, QAbstractAxis* axis, const QString& title, Qt::Alignment side) {
  QFont font = QApplication::font();
  font.setPixelSize(11);
  QColor faintGrid = themeColor("border");
  faintGrid.setAlphaF(0.45F);
  axis->setLabelsFont(font);
  axis->setTitleFont(font);
  axis->setTitleText(title);
  axis->setTruncateLabels(false);
  axis->setLabelsBrush(themeColor("muted"));
  axis->setTitleBrush(themeColor("muted"));
  axis->setLineVisible(false);
  axis->setGridLinePen(QPen(side == Qt::AlignRight ? Qt::transparent : themeColor("border"), 1));
  axis->setMinorGridLinePen(QPen(faintGrid, 1));
  chart.addAxis(axis, side);
  return axis;
}

}  // namespace

ChartLine seriesLine(const QString& name, int index) {
  const auto& series = themePalette().series;
  const bool dashed = index / series.size() % 2 == 1;
  return {.name = dashed ? name + " (dashed)" : name, .color = series[index % series.size()], .dashed = dashed};
}

Chart::Chart()
    : view_(new QChartView),
      marker_(new QGraphicsLineItem(view_->chart())),
      message_(note()),
      legend_(new LegendStrip) {
  QChart& chart = *view_->chart();
  chart.legend()->hide();
  chart.setBackgroundVisible(false);
  chart.setMargins({0, 4, 6, 0});
  chart.layout()->setContentsMargins(0, 0, 0, 0);
  marker_->setZValue(100);
  view_->setRenderHint(QPainter::Antialiasing);
  view_->setAttribute(Qt::WA_TransparentForMouseEvents);
  view_->setFocusPolicy(Qt::NoFocus);
  view_->setMinimumSize(160, 110);
  view_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
  message_->setAlignment(Qt::AlignCenter);
  legend_->setAlignment(Qt::AlignHCenter);
  QVBoxLayout* layout = column(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(0);
  layout->addWidget(view_, 1);
  layout->addWidget(message_, 1);
  layout->addWidget(legend_);
  connect(&chart, &QChart::plotAreaChanged, view_, [this] { placeMarker(); });
  setData({});
}

bool Chart::empty() const {
  return std::ranges::all_of(data_.lines, [](const ChartLine& line) { return line.points.isEmpty(); });
}

void Chart::setData(ChartData data) {
  data_ = std::move(data);
  QChart& chart = *view_->chart();
  chart.removeAllSeries();
  for (QAbstractAxis* axis : chart.axes()) {
    chart.removeAxis(axis);
    delete axis;
  }
  Legend legend;
  for (const ChartLine& line : data_.lines)
    if (!line.name.isEmpty() && !line.points.isEmpty())
      legend.push_back({line.name, line.color, LegendEntry::Shape::Line});
  legend_->setLegend(legend);
  message_->setText(data_.whyEmpty);
  message_->setVisible(empty());
  view_->setVisible(!empty());
  view_->setBackgroundBrush(themeColor("panel"));
  marker_->setPen(QPen(themeColor("accent"), 1.5));
  if (!empty()) addLines();
  placeMarker();
}

void Chart::addLines() {
  QChart& chart = *view_->chart();
  std::array<Extent, 2> extents;  // Left and right.
  for (const ChartLine& line : data_.lines)
    for (const QPointF& point : line.points) {
      extents[line.right].extend(Eigen::Vector2d(point.x(), point.y()));
      if (data_.fromZero) extents[line.right].extend(Eigen::Vector2d(point.x(), 0));
    }
  const Extent all = extents[0].merged(extents[1]);
  QAbstractAxis* across = addAxis(chart,
                                  data_.logarithmic ? logarithmicAxis(all.min().x(), all.max().x())
                                                    : linearAxis(all.min().x(), all.max().x(), 8, false),
                                  data_.xTitle, Qt::AlignBottom);
  std::array<QAbstractAxis*, 2> upright{};
  for (const int side : {0, 1}) {
    const Extent& extent = extents[side];
    if (extent.isEmpty()) continue;
    upright[side] = addAxis(
        chart, data_.rows.isEmpty() ? linearAxis(extent.min().y(), extent.max().y(), 5, true) : rowAxis(data_.rows),
        side == 0 ? data_.yTitle : data_.rightTitle, side == 0 ? Qt::AlignLeft : Qt::AlignRight);
  }
  for (const ChartLine& line : data_.lines) {
    if (line.points.isEmpty()) continue;
    auto* series = new QLineSeries;
    series->replace(line.points);
    series->setPen(
        QPen(toQt(line.color), line.width, line.dashed ? Qt::DashLine : Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin));
    chart.addSeries(series);
    series->attachAxis(across);
    series->attachAxis(upright[line.right]);
  }
}

void Chart::setMarker(std::optional<double> x) {
  markerX_ = x;
  placeMarker();
}

void Chart::placeMarker() {
  QChart& chart = *view_->chart();
  marker_->setVisible(markerX_ && !chart.series().isEmpty());
  if (!marker_->isVisible()) return;
  const double x = chart.mapToPosition({*markerX_, 0}).x();
  marker_->setLine(x, chart.plotArea().top(), x, chart.plotArea().bottom());
}

QPoint Chart::positionOf(double x) const {
  return view_->pos() + QPoint(qRound(view_->chart()->mapToPosition({x, 0}).x()), view_->height() / 2);
}

void Chart::mouseMoveEvent(QMouseEvent* event) {
  if (onPick_ && !empty() && event->buttons() == Qt::LeftButton)
    onPick_(view_->chart()->mapToValue(event->position() - view_->pos()).x());
}

void Chart::paintPage(QPaintDevice& device) const {
  Chart page;
  page.setAttribute(Qt::WA_DontShowOnScreen);
  page.layout()->setContentsMargins(14, 14, 14, 14);
  page.setData(data_);
  page.resize(kPageSize);
  page.show();
  QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
  QPainter painter(&device);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.fillRect(page.rect(), themeColor("panel"));
  page.view_->render(&painter, page.view_->geometry());
  if (!page.legend_->isHidden()) page.legend_->render(&painter, page.legend_->pos(), {}, {});
}

QByteArray Chart::png() const {
  QImage image(kPageSize * kPngDensity, QImage::Format_RGB32);
  image.setDevicePixelRatio(kPngDensity);
  paintPage(image);
  QBuffer buffer;
  image.save(&buffer, "PNG");
  return buffer.data();
}

QByteArray Chart::svg() const {
  QBuffer buffer;
  QSvgGenerator generator;
  generator.setOutputDevice(&buffer);
  generator.setSize(kPageSize);
  generator.setViewBox(QRect({}, kPageSize));
  generator.setResolution(logicalDpiX());
  generator.setTitle(data_.yTitle.isEmpty() ? data_.xTitle : data_.yTitle);
  generator.setDescription({});
  paintPage(generator);
  return buffer.data();
}

}  // namespace loopwright::ui
