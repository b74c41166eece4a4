#include "ui/widgets.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QStyle>
#include <QStyledItemDelegate>
#include <QToolButton>
#include <QWheelEvent>

#include <QAbstractItemView>
#include <QApplication>
#include <QLineEdit>
#include <QSpinBox>
#include <QStylePainter>
#include "ui/text.h"
#include "ui/theme.h"

namespace loopwright::ui {
namespace {

class CalmComboBox : public QComboBox {
 protected:
  void wheelEvent(QWheelEvent* event) override { hasFocus() ? QComboBox::wheelEvent(event) : event->ignore(); }

  /// Qt cuts a long text off, though its end is often what tells it from the others.
  void paintEvent(QPaintEvent* event) override {
    if (currentIndex() < 0) return QComboBox::paintEvent(event);
    QStyleOptionComboBox option;
    initStyleOption(&option);
    const QRect room = style()->subControlRect(QStyle::CC_ComboBox, &option, QStyle::SC_ComboBoxEditField, this);
    option.currentText = fontMetrics().elidedText(option.currentText, Qt::ElideMiddle, room.width());
    QStylePainter painter(this);
    painter.setPen(palette().color(QPalette::Text));
    painter.drawComplexControl(QStyle::CC_ComboBox, option);
    painter.drawControl(QStyle::CE_ComboBoxLabel, option);
  }

  /// The box may be narrow, but its list need not be.
  void showPopup() override {
    constexpr int kPadding = 24, kWidest = 520;
    view()->setMinimumWidth(std::min(view()->sizeHintForColumn(0) + kPadding, kWidest));
    QComboBox::showPopup();
  }
};

class CountBox : public QSpinBox {
 protected:
  QValidator::State validate(QString& text, int& position) const override {
    return text.contains(',') || text.contains('.') ? QValidator::Intermediate : QSpinBox::validate(text, position);
  }
  void fixup(QString&) const override {}
};

}  // namespace

QLabel* plainLabel(const QString& text) {
  auto* label = new QLabel;
  label->setTextFormat(Qt::PlainText);
  label->setText(text);
  return label;
}

QLabel* heading(const QString& text) {
  QLabel* label = plainLabel(text.toUpper());
  label->setProperty("role", "heading");
  label->setContentsMargins(0, 6, 0, 0);
  label->setIndent(0);
  return label;
}

QLabel* note(const QString& text) {
  QLabel* label = plainLabel(text);
  label->setProperty("role", "note");
  label->setWordWrap(true);
  label->setMinimumWidth(1);  // A long path must not widen the panel.
  return label;
}

void setRole(QLabel* label, const char* role) {
  if (label->property("role") == role) return;
  label->setProperty("role", role);
  label->style()->unpolish(label);
  label->style()->polish(label);
}

QWidget* rule() {
  auto* line = new QWidget;
  line->setObjectName("rule");
  line->setFixedHeight(1);
  return line;
}

void enterTypedText() {
  QWidget* focused = QApplication::focusWidget();
  if (auto* field = qobject_cast<QLineEdit*>(focused); field && field->isModified()) emit field->editingFinished();
  if (auto* box = qobject_cast<QSpinBox*>(focused)) box->interpretText();
}

QPushButton* button(const QString& text, const QString& tip, std::function<void()> onClick) {
  auto* made = new QPushButton(text);
  made->setToolTip(plainTip(tip));
  made->setFocusPolicy(Qt::TabFocus);
  QObject::connect(made, &QPushButton::clicked, made, [onClick = std::move(onClick)] {
    enterTypedText();
    onClick();
  });
  return made;
}

QToolButton* toolButton(QAction* action, bool withText) {
  auto* made = new QToolButton;
  made->setDefaultAction(action);
  made->setIconSize({18, 18});
  made->setPopupMode(QToolButton::InstantPopup);
  made->setToolButtonStyle(withText ? Qt::ToolButtonTextBesideIcon : Qt::ToolButtonIconOnly);
  return made;
}

QComboBox* comboBox(const QStringList& items) {
  auto* box = new CalmComboBox;
  box->setItemDelegate(new QStyledItemDelegate(box));  // The default one ignores the style sheet.
  box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  box->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  box->setMinimumContentsLength(4);
  box->setMaxVisibleItems(16);
  box->setFocusPolicy(Qt::StrongFocus);
  box->addItems(items);
  return box;
}

QSpinBox* countBox(int least, int most, int value) {
  auto* box = new CountBox;
  box->setRange(least, most);
  box->setValue(value);
  box->setKeyboardTracking(false);
  return box;
}

QHBoxLayout* row(std::initializer_list<QWidget*> widgets) {
  auto* layout = new QHBoxLayout;
  layout->setSpacing(5);
  for (QWidget* widget : widgets) layout->addWidget(widget);
  return layout;
}

QVBoxLayout* column(QWidget* panel) {
  auto* layout = new QVBoxLayout(panel);
  layout->setContentsMargins(14, 8, 14, 12);
  layout->setSpacing(6);
  return layout;
}

QFormLayout* form() {
  auto* layout = new QFormLayout;
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setHorizontalSpacing(10);
  layout->setVerticalSpacing(5);
  layout->setLabelAlignment(Qt::AlignLeft | Qt::AlignVCenter);
  layout->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
  return layout;
}

QWidget* scrolling(QWidget* content) {
  auto* area = new QScrollArea;
  area->setWidget(content);
  area->setWidgetResizable(true);
  area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  area->setFocusPolicy(Qt::NoFocus);
  content->setAutoFillBackground(false);
  area->viewport()->setAutoFillBackground(false);
  return area;
}

QWidget* disclosure(const QString& title, QWidget* content, bool open) {
  auto* toggle = new QToolButton;
  toggle->setObjectName("disclosure");
  toggle->setText(title.toUpper());
  toggle->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  toggle->setIconSize({12, 12});
  toggle->setCheckable(true);
  toggle->setChecked(open);
  auto* whole = new QWidget;
  QVBoxLayout* layout = column(whole);
  layout->setContentsMargins(0, 6, 0, 0);
  layout->addWidget(toggle);
  layout->addWidget(content);
  const auto unfold = [=](bool shown) {
    toggle->setIcon(icon(shown ? "arrow-down" : "arrow-right"));
    content->setVisible(shown);
  };
  unfold(open);
  QObject::connect(toggle, &QToolButton::toggled, content, unfold);
  return whole;
}

}  // namespace loopwright::ui
