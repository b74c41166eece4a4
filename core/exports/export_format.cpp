#include "core/exports/export_format.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/error.h"
#include "core/formats/text_file.h"

namespace loopwright {

ExportFormat exportFormatOf(const std::filesystem::path& file) {
  const std::string extension = extensionOf(file);
  if (extension == ".yml") return ExportFormat::Yaml;
  const auto* found = std::ranges::find(kExportExtensions, extension);
  if (found == kExportExtensions.end())
    throw InputError({file}, fmt::format("the name must end in one of {}", fmt::join(kExportExtensions, ", ")));
  return static_cast<ExportFormat>(found - kExportExtensions.begin());
}

}  // namespace loopwright
