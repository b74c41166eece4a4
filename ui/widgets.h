#pragma once

#include <QString>
#include <functional>
#include <initializer_list>

class QAction;
class QComboBox;
class QFormLayout;
class QHBoxLayout;
class QLabel;
class QPushButton;
class QSpinBox;
class QToolButton;
class QVBoxLayout;
class QWidget;

namespace loopwright::ui {

// The small parts that every panel is built from, so that all look alike. No label here reads markup.

QLabel* plainLabel(const QString& text = {});
/// Small capitals over a group of controls.
QLabel* heading(const QString& text);
/// Quiet text that wraps.
QLabel* note(const QString& text = {});
/// Restyles a label: "note", "warning", "error", "title" or "".
void setRole(QLabel* label, const char* role);
/// A thin horizontal line.
QWidget* rule();

/// Enters what is typed in the field that has the focus. Shortcuts and most buttons leave the focus where it is, so Qt
/// would run them on the old value.
void enterTypedText();

QPushButton* button(const QString& text, const QString& tip, std::function<void()> onClick);
/// Shows the action's icon, and its text too if `withText`.
QToolButton* toolButton(QAction* action, bool withText = false);
/// One that never widens its panel, and that the wheel changes only once it has the focus.
QComboBox* comboBox(const QStringList& items = {});
/// For a whole number. Unlike Qt's own, it never reads "12,5" as 125.
QSpinBox* countBox(int least, int most, int value);

QHBoxLayout* row(std::initializer_list<QWidget*> widgets);
/// The layout of a panel, with the usual margins.
QVBoxLayout* column(QWidget* panel);
QFormLayout* form();
/// The content in a frame that scrolls up and down.
QWidget* scrolling(QWidget* content);
/// A heading that folds the content away.
QWidget* disclosure(const QString& title, QWidget* content, bool open = false);

}  // namespace loopwright::ui
