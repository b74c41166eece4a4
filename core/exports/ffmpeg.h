#pragma once

#include <sys/types.h>

#include <cstdint>
#include <filesystem>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

#include "core/base/error.h"

namespace loopwright {

/// One run of the ffmpeg on the PATH, given its arguments as a list and never through a shell. Destroying it ends the
/// process. Every function may throw InputError with ffmpeg's own complaint, or Cancelled.
class Ffmpeg {
 public:
  /// `output` is the file that messages name.
  Ffmpeg(std::vector<std::string> arguments, std::filesystem::path output, std::stop_token stop);
  ~Ffmpeg();
  Ffmpeg(const Ffmpeg&) = delete;
  Ffmpeg& operator=(const Ffmpeg&) = delete;

  /// How a file is named in the arguments, so that no name is taken for an option or a protocol.
  static std::string address(const std::filesystem::path& file);

  /// To its standard input.
  void send(std::span<const std::uint8_t> bytes);
  /// Ends the input, and waits until all is written.
  void finish();

 private:
  bool attend(bool sending);
  InputError failure(int status) const;

  std::filesystem::path output_;
  std::stop_token stop_;
  int channel_ = -1;  ///< A socket: its standard input one way, its standard error the other.
  pid_t process_ = 0;
  std::string complaints_;
};

}  // namespace loopwright
