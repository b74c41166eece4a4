#include "ui/notices.h"

#include <QBoxLayout>
#include <QDialog>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QToolButton>

#include "ui/theme.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

QString shortened(const QString& text) {
  constexpr int kMostLines = 2, kMostLetters = 420;
  const QString head = text.section('\n', 0, kMostLines - 1).left(kMostLetters);
  return head == text ? text : head + " …";
}

void showWhole(QWidget* parent, const QString& text) {
  auto* dialog = new QDialog(parent);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowTitle("Details");
  auto* view = new QPlainTextEdit(text);
  view->setReadOnly(true);
  column(dialog)->addWidget(view);
  dialog->resize(760, 380);
  dialog->open();
}

QToolButton* glyph(const QIcon& picture) {
  auto* made = new QToolButton;
  made->setIcon(picture);
  made->setIconSize({18, 18});
  return made;
}

}  // namespace

Notices::Notices() {
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(0);
}

void Notices::post(const QString& topic, const Notice& notice) {
  dismiss(topic);
  using enum Notice::Severity;
  const char* severity = notice.severity == Error ? "error" : notice.severity == Warning ? "warning" : "accent";
  auto* banner = new QFrame;
  banner->setObjectName("notice");
  banner->setProperty("severity", severity);
  banner->setAccessibleDescription(notice.text);

  QToolButton* sign = glyph(icon(notice.severity == Info ? "info" : "warning", severity));
  sign->setAttribute(Qt::WA_TransparentForMouseEvents);
  sign->setFocusPolicy(Qt::NoFocus);
  QLabel* label = note(shortened(notice.text));
  setRole(label, "");
  label->setTextInteractionFlags(Qt::TextSelectableByMouse);
  QHBoxLayout* line = row({sign});
  line->setContentsMargins(6, 6, 6, 6);
  line->addWidget(label, 1);
  if (label->text() != notice.text)
    line->addWidget(button("Details", {}, [this, text = notice.text] { showWhole(this, text); }));
  for (const Notice::Remedy& remedy : notice.remedies)
    line->addWidget(button(remedy.text, {}, [this, topic, apply = remedy.apply] {
      dismiss(topic);
      QMetaObject::invokeMethod(this, apply, Qt::QueuedConnection);  // A dialog's event loop would outlive the button.
    }));
  QToolButton* close = glyph(icon("close", "muted"));
  close->setToolTip("Dismiss");
  connect(close, &QToolButton::clicked, this, [this, topic] { dismiss(topic); });
  line->addWidget(close);
  banner->setLayout(line);
  layout()->addWidget(banner);
  banners_[topic] = banner;
}

void Notices::dismiss(const QString& topic) {
  if (const auto banner = banners_.extract(topic)) {
    banner.mapped()->hide();
    banner.mapped()->deleteLater();
  }
}

QString Notices::text(const QString& topic) const {
  return banners_.contains(topic) ? banners_.at(topic)->accessibleDescription() : QString();
}

}  // namespace loopwright::ui
