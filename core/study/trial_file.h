#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "core/study/trial.h"

namespace loopwright {

inline constexpr std::uint64_t kStudyVersion = 1;

/// One row for each run, with all that is known of it.
Table trialTable(const std::vector<Trial>& runs);

/// Reads the runs in a `.jsonl`, `.json` or `.csv` file. Throws InputError with the file, the line and the cause.
std::vector<Trial> loadTrials(const std::filesystem::path& file);

/// A journal without the last line, if a killed writer left that unfinished.
std::string_view withoutTornLine(std::string_view journal);

/// The runs in the text of a journal. A torn last line is no run.
std::vector<Trial> parseJournal(std::string_view text, const std::filesystem::path& file);

}  // namespace loopwright
