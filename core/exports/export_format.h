#pragma once

#include <array>
#include <filesystem>

namespace loopwright {

enum class ExportFormat { Mp4, Webm, Gif, Png, Glb, Csv, Yaml };

inline constexpr std::array kExportExtensions{".mp4", ".webm", ".gif", ".png", ".glb", ".csv", ".yaml"};

/// By the extension. Throws InputError, naming those that are known.
ExportFormat exportFormatOf(const std::filesystem::path& file);

inline bool isPicture(ExportFormat format) { return format <= ExportFormat::Png; }
/// Whether a controller might run it.
inline bool isData(ExportFormat format) { return format >= ExportFormat::Csv; }
inline bool keepsTransparency(ExportFormat format) {
  return format == ExportFormat::Png || format == ExportFormat::Webm;
}

}  // namespace loopwright
