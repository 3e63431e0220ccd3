#ifndef SPANLAB_BENCH_TARGETS_BOX86_TERMINAL_PROCESS_H_
#define SPANLAB_BENCH_TARGETS_BOX86_TERMINAL_PROCESS_H_

#include <sys/types.h>

#include <chrono>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"

namespace spanlab::box86 {

// A program on a terminal of its own. It and its children end when this object
// does, and also when spanlab is killed.
class TerminalProcess {
 public:
  // Changes to spanlab's environment; an empty value removes the variable.
  using Variables = std::map<std::string, std::string>;

  TerminalProcess() = default;
  TerminalProcess(const TerminalProcess&) = delete;
  TerminalProcess& operator=(const TerminalProcess&) = delete;
  ~TerminalProcess();

  // Call it once. The first argument is the program's path.
  absl::Status Start(std::vector<std::string> arguments,
                     const Variables& variables,
                     const std::filesystem::path& folder);

  // Collects what it prints, for about that long.
  void Listen(std::chrono::milliseconds time);
  void Type(const std::string& text) const;

  // The start and the end of what it has printed.
  const std::string& transcript() const { return transcript_; }

  // Once it has ended, how: such as "exited with code 6".
  std::optional<std::string> Ending() const;

 private:
  pid_t child_ = -1;
  int terminal_ = -1;
  std::string transcript_;
};

}  // namespace spanlab::box86

#endif  // SPANLAB_BENCH_TARGETS_BOX86_TERMINAL_PROCESS_H_
