#include "core/exports/ffmpeg.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <utility>

#include "core/base/cancelled.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

constexpr int kPollMilliseconds = 100;
constexpr size_t kMostComplaintBytes = 4096;

/// Returns errno, or 0. The process has a group of its own, so that Ctrl-C reaches only us and we end it in order.
int spawn(pid_t& process, std::vector<std::string>& arguments, int channel) {
  std::vector<char*> pointers;
  for (std::string& argument : arguments) pointers.push_back(argument.data());
  pointers.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, channel, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, channel, STDERR_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  const int cause = posix_spawnp(&process, pointers[0], &actions, &attributes, pointers.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return cause;
}

int waitFor(pid_t process) {
  int status = 0;
  while (::waitpid(process, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

InputError cannotStart(int cause) {
  if (cause == ENOENT)
    return InputError("videos need ffmpeg, which is not on the PATH; install it (apt install ffmpeg) or export .png");
  return InputError("ffmpeg cannot be started: " + std::generic_category().message(cause));
}

}  // namespace

Ffmpeg::Ffmpeg(std::vector<std::string> arguments, std::filesystem::path output, std::stop_token stop)
    : output_(std::move(output)), stop_(std::move(stop)) {
  // Without -xerror, ffmpeg reports success although the end of the file found no room.
  arguments.insert(arguments.begin(), {"ffmpeg", "-nostdin", "-v", "error", "-xerror", "-y"});
  // Unlike a pipe, a socket can be written to without the risk of SIGPIPE.
  std::array<int, 2> ends{};
  if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) throw cannotStart(errno);
  const int cause = spawn(process_, arguments, ends[1]);
  ::close(ends[1]);
  channel_ = ends[0];
  if (cause == 0) return;
  ::close(channel_);
  throw cannotStart(cause);
}

Ffmpeg::~Ffmpeg() {
  ::close(channel_);
  if (process_ == 0) return;
  ::kill(-process_, SIGKILL);
  waitFor(process_);
}

std::string Ffmpeg::address(const std::filesystem::path& file) {
  return "file:" + std::filesystem::absolute(file).string();
}

/// Waits a moment for something to happen, and keeps what it says. Returns whether it is still there.
bool Ffmpeg::attend(bool sending) {
  throwIfStopped(stop_);
  pollfd watched{channel_, static_cast<short>(sending ? POLLIN | POLLOUT : POLLIN)};
  ::poll(&watched, 1, kPollMilliseconds);
  std::array<char, kMostComplaintBytes> heard{};
  const ssize_t count = ::recv(channel_, heard.data(), heard.size(), MSG_DONTWAIT);
  if (count > 0 && complaints_.size() < kMostComplaintBytes) complaints_.append(heard.data(), count);
  return count > 0 || (count < 0 && (errno == EAGAIN || errno == EINTR));
}

void Ffmpeg::send(std::span<const std::uint8_t> bytes) {
  while (!bytes.empty()) {
    if (!attend(true)) throw failure(waitFor(std::exchange(process_, 0)));
    const ssize_t sent = ::send(channel_, bytes.data(), bytes.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
    if (sent > 0) bytes = bytes.subspan(sent);
  }
}

void Ffmpeg::finish() {
  ::shutdown(channel_, SHUT_WR);
  while (attend(false)) {
  }
  if (const int status = waitFor(std::exchange(process_, 0)); status != 0) throw failure(status);
}

InputError Ffmpeg::failure(int status) const {
  for (const int known : {ENOSPC, EDQUOT, EFBIG}) {
    const std::string cause = std::generic_category().message(known);
    if (complaints_.find(cause) != std::string::npos || (known == EFBIG && WTERMSIG(status) == SIGXFSZ))
      return {{output_}, "cannot be written: " + cause};
  }
  std::string_view complaints = trimmed(complaints_);
  const std::string cause = !complaints.empty()   ? printable(takeLine(complaints))
                            : WIFSIGNALED(status) ? fmt::format("it was ended by signal {}", WTERMSIG(status))
                                                  : fmt::format("it stopped with status {}", WEXITSTATUS(status));
  return {{output_}, "ffmpeg failed: " + cause};
}

}  // namespace loopwright
