#pragma once

#include <QString>
#include <functional>
#include <optional>

#include "core/formats/scene_file.h"
#include "ui/job.h"

class QFormLayout;

namespace loopwright::ui {

class MainWindow;

// Questions about what a file does not say. Each gives nothing when the user cancels.

/// Shows the form under an explanation, with Cancel and an accepting button. `read` is called if that is pressed.
bool askInForm(MainWindow& window, const QString& title, const QString& explanation, QFormLayout* rows,
               const QString& accept, const std::function<void()>& read);

struct LengthUnit {
  const char* name;
  double metres;
};
inline constexpr std::array<LengthUnit, 4> kMeshUnits{
    {{"Metres", 1}, {"Millimetres", 1e-3}, {"Centimetres", 1e-2}, {"Inches", 0.0254}}};

/// The metres in one unit of a mesh whose box has this size.
std::optional<double> askMeshUnit(MainWindow& window, const std::filesystem::path& file, const Vector3& size);
std::optional<double> askVoxelSize(MainWindow& window, const std::filesystem::path& file);

/// Runs `load`, on a job's thread. If it fails on a xacro file that takes arguments, the outcome is instead to ask the
/// user for them and to call `retry`.
Job::Finish loadAskingForArguments(MainWindow& window, const std::filesystem::path& file, const LoadOptions& options,
                                   const std::function<Job::Finish()>& load,
                                   const std::function<void(const LoadOptions&)>& retry);

}  // namespace loopwright::ui
