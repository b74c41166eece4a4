#include "core/exports/staged_files.h"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>

#include "core/base/error.h"

namespace loopwright {
namespace {

namespace fs = std::filesystem;

InputError unwritable(const fs::path& file, int cause) {
  return {{file}, "cannot be written: " + std::generic_category().message(cause)};
}

}  // namespace

StagedFiles::StagedFiles(const fs::path& neighbour) : folder_(neighbour.parent_path()) {
  std::string name = fs::absolute(folder_ / ".loopwright-XXXXXX").string();
  if (!::mkdtemp(name.data())) throw unwritable(neighbour, errno);
  waiting_ = name;
}

StagedFiles::~StagedFiles() {
  std::error_code ignored;
  fs::remove_all(waiting_, ignored);
}

void StagedFiles::write(const std::string& name, std::string_view content) const {
  const fs::path target = folder_ / name;
  std::error_code ignored;
  if (fs::is_directory(target, ignored)) throw unwritable(target, EISDIR);
  if (::access(target.c_str(), W_OK) != 0 && errno != ENOENT) throw unwritable(target, errno);
  FILE* stream = std::fopen(path(name).c_str(), "wbe");
  if (!stream) throw unwritable(target, errno);
  const bool whole = std::fwrite(content.data(), 1, content.size(), stream) == content.size();
  if (std::fclose(stream) != 0 || !whole) throw unwritable(target, errno);
}

void StagedFiles::commit() const {
  for (const fs::path& file : fs::directory_iterator(waiting_)) {
    const fs::path target = folder_ / file.filename();
    if (std::rename(file.c_str(), target.c_str()) != 0) throw unwritable(target, errno);
  }
}

}  // namespace loopwright
