#include "ui/viewport.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QMouseEvent>
#include <QOpenGLContext>
#include <QOpenGLFunctions>
#include <QPainter>
#include <QToolBar>

#include "ui/text.h"
#include "ui/theme.h"
#include "ui/viewport_overlay.h"

namespace loopwright::ui {
namespace {

constexpr double kOrbitPerPixel = 0.007;
constexpr double kZoomPerNotch = 0.87;
constexpr double kClickSlack = 4;
constexpr int kSlowFrameMilliseconds = 60;
constexpr int kSettleMilliseconds = 160;
// The width that a row of buttons needs beside a legend, and the height that a column of them needs.
constexpr int kRoomBesideLegend = 440;
constexpr int kRoomForColumn = 200;

QSurfaceFormat neededFormat() {
  QSurfaceFormat format;
  format.setRenderableType(QSurfaceFormat::OpenGL);
  format.setVersion(3, 3);
  format.setProfile(QSurfaceFormat::CoreProfile);
  return format;
}

}  // namespace

void requestOpenGl() { QSurfaceFormat::setDefaultFormat(neededFormat()); }

QString whyNoOpenGl() {
  QOpenGLContext context;
  context.setFormat(neededFormat());
  if (context.create() && context.format().version() >= neededFormat().version()) return {};
  return "The window needs OpenGL 3.3, which this display does not offer. Update the graphics driver, or install "
         "libgl1-mesa-dri and set LIBGL_ALWAYS_SOFTWARE=1. The other commands work without it.";
}

/// Text and thin lines are crisper from Qt's raster engine, on a clear sheet over the picture.
class Viewport::Overlay : public QWidget {
 public:
  explicit Overlay(Viewport& viewport) : QWidget(&viewport), viewport_(viewport) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
  }

 protected:
  void paintEvent(QPaintEvent*) override {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    viewport_.paintOverlay(painter);
  }

 private:
  Viewport& viewport_;
};

Viewport::Viewport(QWidget* parent) : QOpenGLWidget(parent), overlay_(new Overlay(*this)), buttons_(new QToolBar) {
  setFormat(neededFormat());
  setMouseTracking(true);
  setFocusPolicy(Qt::ClickFocus);
  setMinimumSize(200, 140);
  buttons_->setObjectName("floating");
  buttons_->setIconSize({18, 18});
  auto* corner = new QVBoxLayout(this);
  corner->setContentsMargins(10, 10, 10, 10);
  corner->addWidget(buttons_, 0, Qt::AlignTop | Qt::AlignRight);
  settle_.setSingleShot(true);
  settle_.setInterval(kSettleMilliseconds);
  connect(&settle_, &QTimer::timeout, this, [this] {
    if (drafted_) update();
  });
}

Viewport::~Viewport() {
  if (context()) context()->disconnect(this);
  releaseRenderer();
}

void Viewport::releaseRenderer() {
  makeCurrent();
  renderer_.reset();
  doneCurrent();
}

void Viewport::update() {
  QOpenGLWidget::update();
  overlay_->update();
}

void Viewport::addLayer(Layer layer) {
  layers_.push_back(std::move(layer));
  update();
}

void Viewport::setTool(MouseTool* tool) {
  if (tool_) tool_->cancel();
  tool_ = tool;
  drag_ = Drag::None;
  update();
}

void Viewport::setCamera(const Camera& camera) {
  camera_ = camera;
  fitted_ = false;
  update();
}

void Viewport::fit() {
  camera_.fit(drawList().stage, screenSize().x() / screenSize().y());
  fitted_ = true;
  update();
}

void Viewport::lookFrom(double yaw, double pitch) {
  camera_.yaw = yaw;
  camera_.pitch = pitch;
  fit();
}

DrawList Viewport::collect(Legend& legend) const {
  DrawList list;
  list.palette = themePalette();
  legend.clear();
  for (const Layer& layer : layers_)
    if (layer.draw) layer.draw(list, legend);
  return list;
}

DrawList Viewport::drawList() const {
  Legend unused;
  return collect(unused);
}

QImage Viewport::picture(const DrawList& list, const Camera& camera, const QSize& size, double pixelRatio) {
  if (!renderer_) return {};
  makeCurrent();
  const std::vector<std::uint8_t> pixels = renderer_->capture(list, camera, {size.width(), size.height(), pixelRatio});
  doneCurrent();
  return QImage(pixels.data(), size.width(), size.height(), QImage::Format_RGBA8888).copy();
}

void Viewport::initializeGL() {
  connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &Viewport::releaseRenderer);
  try {
    renderer_ = std::make_unique<Renderer>();
  } catch (const std::runtime_error& error) {
    rendererFault_ = sentence(error.what());
  }
}

void Viewport::paintGL() {
  if (!renderer_) return;
  const DrawList list = collect(legend_);
  const QSize pixels = size() * devicePixelRatioF();
  drafted_ = slow_ && settle_.isActive();
  QElapsedTimer watch;
  watch.start();
  renderer_->draw(list, camera_, {pixels.width(), pixels.height(), devicePixelRatioF(), drafted_},
                  defaultFramebufferObject());
  context()->functions()->glFinish();
  if (!drafted_) slow_ = watch.elapsed() > kSlowFrameMilliseconds;
  settle_.start();
}

void Viewport::paintOverlay(QPainter& painter) {
  const auto isolated = [&](const auto& paint) {
    painter.save();
    paint();
    painter.restore();
  };
  for (const Layer& layer : layers_)
    if (layer.paint) isolated([&] { layer.paint(painter); });
  if (tool_) isolated([&] { tool_->paint(painter); });
  if (triadShown_) isolated([&] { paintTriad(painter, camera_, rect()); });
  isolated([&] { paintLegend(painter, legend_, rect()); });
  paintHint(painter, !rendererFault_.isEmpty() || !tool_ ? rendererFault_ : tool_->hint(), rect());
}

void Viewport::resizeEvent(QResizeEvent* event) {
  overlay_->setGeometry(rect());
  buttons_->setVisible(!buttons_->actions().isEmpty());
  buttons_->setOrientation(width() < kRoomBesideLegend && height() > kRoomForColumn ? Qt::Vertical : Qt::Horizontal);
  if (fitted_) fit();
  QOpenGLWidget::resizeEvent(event);
}

Pointer Viewport::pointerOf(const QSinglePointEvent& event) const {
  const Pixel pixel(event.position().x(), event.position().y());
  return {pixel, camera_.rayThrough(pixel, screenSize()), event.modifiers()};
}

void Viewport::mousePressEvent(QMouseEvent* event) {
  if (drag_ == Drag::Tool) return;
  const Pointer pointer = pointerOf(*event);
  lastPixel_ = pointer.pixel;
  if (event->button() != Qt::LeftButton)
    drag_ = Drag::Pan;
  else
    drag_ = tool_ && tool_->press(pointer) ? Drag::Tool : Drag::Undecided;
  if (drag_ == Drag::Tool) update();
}

void Viewport::mouseMoveEvent(QMouseEvent* event) {
  // A dialog that opens during a drag gets the release in our place.
  if (drag_ != Drag::None && event->buttons() == Qt::NoButton) setTool(tool_);
  const Pointer pointer = pointerOf(*event);
  const Pixel moved = pointer.pixel - lastPixel_;
  if (drag_ == Drag::None) {
    if (tool_ && tool_->hover(pointer)) update();
    return;
  }
  if (drag_ == Drag::Undecided) {
    if (moved.norm() < kClickSlack) return;
    drag_ = orbiting_ && !(pointer.modifiers & Qt::ShiftModifier) ? Drag::Orbit : Drag::Pan;
  }
  if (drag_ == Drag::Tool) tool_->drag(pointer);
  if (drag_ == Drag::Orbit) camera_.orbit(-moved.x() * kOrbitPerPixel, moved.y() * kOrbitPerPixel);
  if (drag_ == Drag::Pan) camera_.pan(moved, screenSize());
  lastPixel_ = pointer.pixel;
  fitted_ = false;
  update();
}

void Viewport::mouseReleaseEvent(QMouseEvent* event) {
  if (drag_ == Drag::Tool && event->button() != Qt::LeftButton) return;
  const Drag ended = std::exchange(drag_, Drag::None);
  if (tool_ && ended == Drag::Tool) tool_->release();
  if (tool_ && ended == Drag::Undecided) tool_->click(pointerOf(*event));
  update();
}

void Viewport::mouseDoubleClickEvent(QMouseEvent* event) {
  mousePressEvent(event);
  const std::optional<Hit> hit = drag_ == Drag::Undecided ? pick(pointerOf(*event)) : std::nullopt;
  if (!hit) return;
  drag_ = Drag::None;
  Camera centred = camera_;
  centred.target = hit->point;
  setCamera(centred);
}

void Viewport::wheelEvent(QWheelEvent* event) {
  camera_.zoom(std::pow(kZoomPerNotch, event->angleDelta().y() / 120.0), pointerOf(*event).pixel, screenSize());
  fitted_ = false;
  update();
}

void Viewport::keyPressEvent(QKeyEvent* event) {
  if (event->key() != Qt::Key_Escape) return QOpenGLWidget::keyPressEvent(event);
  setTool(tool_);
}

void Viewport::leaveEvent(QEvent*) { emit pointerLeft(); }

}  // namespace loopwright::ui
