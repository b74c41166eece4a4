#include "ui/editing/import_dialogs.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>

#include "core/formats/robot_file.h"
#include "ui/main_window.h"
#include "ui/number_field.h"
#include "ui/text.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

namespace fs = std::filesystem;

constexpr double kLargestPartInMetres = 8;
constexpr int kMostRowsWithoutScrolling = 10;

std::vector<XacroArgument> argumentsOf(const fs::path& file, const LoadOptions& options) {
  try {
    return isRobotFile(file) ? xacroArguments(file, options) : std::vector<XacroArgument>();
  } catch (const InputError&) {
    return {};  // The fault that stopped the load says more.
  }
}

std::optional<LoadOptions> askArguments(MainWindow& window, std::vector<XacroArgument> arguments, LoadOptions options,
                                        const QString& fault) {
  std::ranges::stable_partition(arguments, [](const XacroArgument& argument) { return !argument.defaultValue; });
  QFormLayout* rows = form();
  std::map<std::string, QLineEdit*> fields;
  for (const XacroArgument& argument : arguments) {
    const auto given = options.args.find(argument.name);
    auto* field = new QLineEdit(given == options.args.end() ? QString() : toQt(given->second));
    field->setObjectName(toQt(argument.name));
    field->setPlaceholderText(argument.defaultValue ? toQt(*argument.defaultValue) : "needed");
    rows->addRow(plainLabel(toQt(argument.name)), fields[argument.name] = field);
  }
  const auto read = [&] {
    for (const auto& [name, field] : fields) {
      options.args.erase(name);
      if (!field->text().isEmpty()) options.args[name] = field->text().toStdString();
    }
  };
  const QString explanation = fault + "\n\nThis file takes arguments. An empty one keeps its default.";
  return askInForm(window, "Xacro Arguments", explanation, rows, "Open", read) ? std::optional(options) : std::nullopt;
}

}  // namespace

bool askInForm(MainWindow& window, const QString& title, const QString& explanation, QFormLayout* rows,
               const QString& accept, const std::function<void()>& read) {
  QDialog dialog(&window);
  dialog.setWindowTitle(title);
  dialog.setMinimumWidth(440);
  auto* fields = new QWidget;
  fields->setLayout(rows);
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
  buttons->button(QDialogButtonBox::Ok)->setText(accept);
  QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
  QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
  QVBoxLayout* layout = column(&dialog);
  layout->setContentsMargins(18, 16, 18, 16);
  layout->setSpacing(14);
  layout->addWidget(note(explanation));
  layout->addWidget(rows->rowCount() > kMostRowsWithoutScrolling ? scrolling(fields) : fields, 1);
  layout->addWidget(buttons);
  if (dialog.exec() != QDialog::Accepted) return false;
  read();
  return true;
}

std::optional<double> askMeshUnit(MainWindow& window, const fs::path& file, const Vector3& size) {
  QComboBox* units = comboBox();
  for (const LengthUnit& unit : kMeshUnits) units->addItem(unit.name, unit.metres);
  QLabel* result = plainLabel();
  const auto showSize = [&] {
    const Vector3 metres = size * units->currentData().toDouble();
    result->setText(
        QString("%1 × %2 × %3 m").arg(numberText(metres.x(), 4), numberText(metres.y(), 4), numberText(metres.z(), 4)));
  };
  QObject::connect(units, &QComboBox::currentIndexChanged, result, showSize);
  QFormLayout* rows = form();
  rows->addRow("Unit", units);
  rows->addRow("Size", result);
  if (size.maxCoeff() > kLargestPartInMetres) {
    units->setCurrentText("Millimetres");
    QLabel* hint = note("It is " + numberText(size.maxCoeff(), 0) + " units long, which looks like millimetres.");
    hint->setObjectName("hint");
    setRole(hint, "warning");
    rows->addRow(hint);
  }
  showSize();
  std::optional<double> metres;
  askInForm(window, "Add Mesh", "In what unit was " + toQt(file.filename()) + " drawn?", rows, "Add",
            [&] { metres = units->currentData().toDouble(); });
  return metres;
}

std::optional<double> askVoxelSize(MainWindow& window, const fs::path& file) {
  auto* field = new NumberField(window.units(), Quantity::Length);
  field->setRange(1e-5);
  field->setValue(PointCloudShape().voxel);
  QFormLayout* rows = form();
  rows->addRow("Voxel (" + window.units().symbol(Quantity::Length) + ")", field);
  std::optional<double> size;
  askInForm(window, "Add Point Cloud",
            "Every cube of this size that holds a point of " + toQt(file.filename()) +
                " becomes an obstacle. The points are read as metres.",
            rows, "Add", [&] { size = field->value(); });
  return size;
}

Job::Finish loadAskingForArguments(MainWindow& window, const fs::path& file, const LoadOptions& options,
                                   const std::function<Job::Finish()>& load,
                                   const std::function<void(const LoadOptions&)>& retry) {
  try {
    return load();
  } catch (const InputError& error) {
    const std::vector<XacroArgument> arguments = argumentsOf(file, options);
    if (arguments.empty()) throw;
    return [=, &window, fault = sentence(error.what())] {
      if (const std::optional<LoadOptions> answer = askArguments(window, arguments, options, fault)) retry(*answer);
    };
  }
}

}  // namespace loopwright::ui
