#include "core/study/report.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/base/error.h"
#include "core/formats/atomic_file.h"
#include "core/formats/json_text.h"
#include "core/formats/text_file.h"
#include "core/formats/words.h"
#include "core/study/ompl_log.h"
#include "core/study/summary.h"
#include "core/study/trial_file.h"

namespace loopwright {
namespace {

struct FormatRow {
  std::string_view name;
  std::string_view extension;
  ReportFormat format;
};

constexpr FormatRow kFormats[] = {{"table", ".txt", ReportFormat::Text},
                                  {"csv", ".csv", ReportFormat::Csv},
                                  {"json", ".json", ReportFormat::Json},
                                  {"jsonl", ".jsonl", ReportFormat::JsonLines},
                                  {"ompl", ".log", ReportFormat::OmplLog}};

std::map<std::string, std::vector<Trial>> byExperiment(const std::vector<Trial>& runs) {
  std::map<std::string, std::vector<Trial>> experiments;
  for (const Trial& run : mergeTrials(runs)) experiments[experimentName(run.entrant)].push_back(run);
  return experiments;
}

/// Both tables of the summaries side by side, their entrants named once.
Table wholeSummary(const std::vector<Summary>& summaries) {
  Table whole = outcomeTable(summaries);
  const Table effort = effortTable(summaries);
  const auto shared = std::ssize(entrantColumns({}));
  whole.columns.insert(whole.columns.end(), effort.columns.begin() + shared, effort.columns.end());
  for (size_t row = 0; row < whole.rows.size(); ++row)
    whole.rows[row].insert(whole.rows[row].end(), effort.rows[row].begin() + shared, effort.rows[row].end());
  return whole;
}

JsonObject jsonHead(const std::string& study) {
  JsonObject object;
  return object.add("loopwright", std::to_string(kStudyVersion)).add("study", jsonText(study));
}

}  // namespace

ReportFormat reportFormatOf(const std::filesystem::path& file) {
  const auto row = std::ranges::find(kFormats, extensionOf(file), &FormatRow::extension);
  if (row == std::end(kFormats)) throw InputError({file}, "the name must end in .txt, .csv, .json, .jsonl or .log");
  return row->format;
}

ReportFormat reportFormatNamed(const std::string& name) {
  const auto row = std::ranges::find(kFormats, name, &FormatRow::name);
  if (row == std::end(kFormats))
    throw InputError(fmt::format("the format must be table, csv, json, jsonl or ompl, not {}", inQuotes(name)));
  return row->format;
}

std::string trialReport(const std::vector<Trial>& runs, ReportFormat format) {
  const std::vector<Summary> summaries = summarise(runs);
  if (format == ReportFormat::Text)
    return runs.empty() ? "" : tableText(outcomeTable(summaries)) + '\n' + tableText(effortTable(summaries));
  if (format == ReportFormat::OmplLog) {
    const auto experiments = byExperiment(runs);
    if (experiments.size() != 1)
      throw InputError(fmt::format("an OMPL log holds the runs of one scene, and there are {}", experiments.size()));
    return omplLog(experiments.begin()->second);
  }
  const Table table = trialTable(mergeTrials(runs));
  if (format != ReportFormat::Json) return studyReport("runs", table, format);
  JsonObject document = jsonHead("runs");
  document.add("summary", jsonBlockList(tableJsonRows(wholeSummary(summaries))));
  return document.add("runs", jsonBlockList(tableJsonRows(table))).block() + '\n';
}

std::vector<std::filesystem::path> saveTrialReport(const std::vector<Trial>& runs, ReportFormat format,
                                                   const std::filesystem::path& file) {
  const auto experiments = byExperiment(runs);
  if (format != ReportFormat::OmplLog || experiments.size() == 1) {
    writeFile(file, trialReport(runs, format));
    return {file};
  }
  std::vector<std::filesystem::path> files;
  for (const auto& [name, own] : experiments) {
    files.push_back(file.parent_path() / fmt::format("{}-{}{}", file.stem().string(), name, file.extension().string()));
    writeFile(files.back(), omplLog(own));
  }
  return files;
}

std::string studyReport(const std::string& study, const Table& table, ReportFormat format) {
  if (format == ReportFormat::Text) return tableText(table);
  if (format == ReportFormat::Csv) return tableCsv(table);
  if (format == ReportFormat::Json)
    return jsonHead(study).add("rows", jsonBlockList(tableJsonRows(table))).block() + '\n';
  if (format == ReportFormat::OmplLog)
    throw InputError(fmt::format("an OMPL log holds runs of planners, and the study '{}' has none", study));
  std::string lines;
  for (const std::string& row : tableJsonRows(table)) lines += row + '\n';
  return lines;
}

}  // namespace loopwright
