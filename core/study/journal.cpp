#include "core/study/journal.h"

#include <sys/file.h>
#include <unistd.h>

#include <cerrno>

#include "core/base/error.h"
#include "core/formats/text_file.h"
#include "core/study/trial_file.h"

namespace loopwright {

Journal::Journal(const std::filesystem::path& file)
    : file_(file), stream_(std::fopen(file.c_str(), "a+e"), std::fclose) {
  if (!stream_) cannotWrite();
  // Some cluster file systems have no locks at all; that is no reason to refuse.
  if (::flock(::fileno(stream_.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    throw InputError({file}, "another study is writing to this file; give each shard its own");
  const std::string text = readBytes(file);
  earlier_ = parseJournal(text, file);
  const std::string_view whole = withoutTornLine(text);
  if (::ftruncate(::fileno(stream_.get()), static_cast<off_t>(whole.size())) != 0) cannotWrite();
  if (!whole.empty() && !whole.ends_with('\n') && std::fputc('\n', stream_.get()) == EOF) cannotWrite();
}

void Journal::append(const Trial& run) {
  const std::string line = tableJsonRows(trialTable({run})).front() + '\n';
  if (std::fputs(line.c_str(), stream_.get()) < 0 || std::fflush(stream_.get()) != 0) cannotWrite();
}

void Journal::cannotWrite() const {
  throw InputError({file_}, "cannot be written: " + std::generic_category().message(errno));
}

}  // namespace loopwright
