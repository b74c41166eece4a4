#pragma once

#include <QWidget>
#include <functional>

#include "core/base/parameters.h"

class QFormLayout;

namespace loopwright::ui {

/// A form made from parameter specifications. What the user enters is kept by key, so it returns with its parameter.
class ParameterForm : public QWidget {
 public:
  explicit ParameterForm(std::function<void()> onEdit);

  void setSpecs(const std::vector<ParameterSpec>& specs);
  /// The valid values that the user gave for the present specifications.
  Settings settings() const;

 private:
  QWidget* editorFor(const ParameterSpec& spec);
  QWidget* numberEditor(const ParameterSpec& spec, const std::string& value);
  void store(const ParameterSpec& spec, const std::string& value);

  std::function<void()> onEdit_;
  QFormLayout* rows_;
  std::vector<ParameterSpec> specs_;
  Settings entered_;
};

/// The width that labels take in the plan panel's forms, so that their fields line up.
inline constexpr int kParameterLabelWidth = 112;

}  // namespace loopwright::ui
