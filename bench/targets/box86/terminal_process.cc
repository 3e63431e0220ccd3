#include "bench/targets/box86/terminal_process.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>
#include <thread>

#include "absl/strings/str_cat.h"

namespace spanlab::box86 {
namespace {

constexpr size_t kTranscriptHalfBytes = 16384;
constexpr int kCannotExecute = 127;

std::vector<std::string> ChangedEnvironment(
    const TerminalProcess::Variables& variables) {
  std::vector<std::string> entries;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string text = *entry;
    if (!variables.contains(text.substr(0, text.find('=')))) {
      entries.push_back(text);
    }
  }
  for (const auto& [name, value] : variables) {
    if (!value.empty()) entries.push_back(absl::StrCat(name, "=", value));
  }
  return entries;
}

std::vector<char*> Pointers(std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (std::string& text : strings) pointers.push_back(text.data());
  pointers.push_back(nullptr);
  return pointers;
}

// Runs between fork and exec, where nothing may allocate. posix_spawn cannot
// ask for a signal at the parent's death.
[[noreturn]] void BecomeProgram(pid_t parent, const char* terminal_name,
                                const char* folder, char* const* arguments,
                                char* const* environment) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent || setsid() < 0) _exit(kCannotExecute);
  const int terminal = open(terminal_name, O_RDWR);
  if (terminal < 0 || chdir(folder) != 0) _exit(kCannotExecute);
  ioctl(terminal, TIOCSCTTY, 0);
  for (int file = 0; file <= STDERR_FILENO; ++file) dup2(terminal, file);
  if (terminal > STDERR_FILENO) close(terminal);
  execve(arguments[0], arguments, environment);
  _exit(kCannotExecute);
}

}  // namespace

TerminalProcess::~TerminalProcess() {
  if (child_ > 0) {
    // The child is not reaped until here, so its number is still its own.
    kill(child_, SIGKILL);
    kill(-child_, SIGKILL);
    while (waitpid(child_, nullptr, 0) < 0 && errno == EINTR) {
    }
  }
  if (terminal_ >= 0) close(terminal_);
}

absl::Status TerminalProcess::Start(std::vector<std::string> arguments,
                                    const Variables& variables,
                                    const std::filesystem::path& folder) {
  std::vector<std::string> environment = ChangedEnvironment(variables);
  const std::vector<char*> argv = Pointers(arguments);
  const std::vector<char*> envp = Pointers(environment);
  std::array<char, 128> name{};
  const pid_t parent = getpid();
  terminal_ = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK);
  if (terminal_ >= 0 && grantpt(terminal_) == 0 && unlockpt(terminal_) == 0 &&
      ptsname_r(terminal_, name.data(), name.size()) == 0) {
    child_ = fork();
  }
  if (child_ == 0) {
    BecomeProgram(parent, name.data(), folder.c_str(), argv.data(),
                  envp.data());
  }
  if (child_ > 0) return absl::OkStatus();
  return absl::UnavailableError(
      absl::StrCat("cannot start ", arguments.front(),
                   " on a terminal: ", std::generic_category().message(errno)));
}

void TerminalProcess::Listen(std::chrono::milliseconds time) {
  const auto end = std::chrono::steady_clock::now() + time;
  std::array<char, 4096> block{};
  pollfd request = {terminal_, POLLIN, 0};
  while (std::chrono::steady_clock::now() < end &&
         poll(&request, 1, static_cast<int>(time.count())) > 0) {
    const ssize_t size = read(terminal_, block.data(), block.size());
    if (size <= 0) return std::this_thread::sleep_until(end);
    transcript_.append(block.data(), static_cast<size_t>(size));
    if (transcript_.size() > 2 * kTranscriptHalfBytes) {
      transcript_.erase(kTranscriptHalfBytes,
                        transcript_.size() - 2 * kTranscriptHalfBytes);
    }
  }
}

void TerminalProcess::Type(const std::string& text) const {
  // A program that has gone is noticed by Ending.
  [[maybe_unused]] const ssize_t written =
      write(terminal_, text.data(), text.size());
}

std::optional<std::string> TerminalProcess::Ending() const {
  siginfo_t info{};
  if (waitid(P_PID, static_cast<id_t>(child_), &info,
             WEXITED | WNOHANG | WNOWAIT) != 0) {
    return "ended";
  }
  if (info.si_pid == 0) return std::nullopt;
  if (info.si_code != CLD_EXITED) {
    return absl::StrCat("was ended by signal ", info.si_status);
  }
  if (info.si_status == kCannotExecute) return "could not be run";
  return absl::StrCat("exited with code ", info.si_status);
}

}  // namespace spanlab::box86
