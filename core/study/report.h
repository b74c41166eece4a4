#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/study/trial.h"

namespace loopwright {

enum class ReportFormat { Text, Csv, Json, JsonLines, OmplLog };

/// By the extension: .txt, .csv, .json, .jsonl or .log. Throws InputError for any other.
ReportFormat reportFormatOf(const std::filesystem::path& file);
/// "table", "csv", "json", "jsonl" or "ompl". Throws InputError for any other.
ReportFormat reportFormatNamed(const std::string& name);

/// The text format holds the summaries, JSON those and the runs, and the others the runs alone.
/// Throws InputError for an OMPL log of anything but one scene.
std::string trialReport(const std::vector<Trial>& runs, ReportFormat format);

/// Returns the files that it wrote: one, but an OMPL log for each scene, named after it, when there are several.
std::vector<std::filesystem::path> saveTrialReport(const std::vector<Trial>& runs, ReportFormat format,
                                                   const std::filesystem::path& file);

/// The result of the study of that name. Throws InputError for the OMPL log, which holds only runs.
std::string studyReport(const std::string& study, const Table& table, ReportFormat format);

}  // namespace loopwright
