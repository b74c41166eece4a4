#pragma once

#include <QWidget>
#include <functional>
#include <limits>

#include "core/model/scene.h"
#include "ui/item.h"
#include "ui/units.h"

class QFormLayout;

namespace loopwright::ui {

class Document;
class MainWindow;
class NumberField;

/// The names of the frames that a scene may refer to.
QStringList frameNames(const Mechanism& mechanism);

/// A form about one item. Each row is tied to a part of the scene: it shows that part, and edits it as one undo step.
class PropertySheet : public QWidget {
 public:
  template <class Value>
  using Part = std::function<Value&(Scene&)>;
  using Read = std::function<void(Scene&)>;

  PropertySheet(MainWindow& window, const Item& item);

  MainWindow& window() const { return window_; }
  Document& document() const;
  const Item& item() const { return item_; }

  /// Shows the scene's present values.
  void refresh();
  /// Ends its ties, for when the item has changed under it.
  void retire() { retired_ = true; }
  /// `read` is called by every `refresh`, with a copy of the scene.
  void follow(Read read) { readers_.push_back(std::move(read)); }
  void edit(const QString& title, const std::function<void(Scene&)>& change, bool cosmetic = false);

  void addHeading(const QString& text);
  void addRow(const QString& label, QWidget* editor, Quantity quantity = Quantity::Plain);
  void addRow(QWidget* wide);
  void addName();
  void addNumber(const QString& label, Quantity quantity, const Part<double>& part, double lowest);
  /// Three fields, whose object names are such as "Position x".
  void addVector(const QString& label, Quantity quantity, const Part<Vector3>& part,
                 double lowest = -std::numeric_limits<double>::infinity());
  void addPlacement(const Part<Placement>& part);
  void addChoice(const QString& label, const QStringList& choices, const std::function<QString(Scene&)>& read,
                 const std::function<void(const QString&)>& choose);
  /// Colour and visibility.
  void addLook();

 private:
  NumberField* tiedField(const QString& label, Quantity quantity, const Part<double>& part, double lowest);

  MainWindow& window_;
  Item item_;
  QFormLayout* rows_;
  std::vector<Read> readers_;
  bool retired_ = false;
};

/// Fills a sheet with the rows for its item; for no item, those of the scene itself.
void fillSheet(PropertySheet& sheet);

}  // namespace loopwright::ui
