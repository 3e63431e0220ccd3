// Writing files so that nothing is lost when it goes wrong.
#ifndef SPANLAB_REPORTS_IO_OUTPUTS_H_
#define SPANLAB_REPORTS_IO_OUTPUTS_H_

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"

namespace spanlab {

// "cannot write PATH: CAUSE", of an errno value. Its code is Aborted, which
// tells a failed write from a fault in what was being checked.
absl::Status WriteError(const std::filesystem::path& path, int error);

// From here on, this program replaces and removes that file under no name.
void ProtectInput(const std::filesystem::path& path);

// An error if `path` leads to a protected file.
absl::Status CheckNotInput(const std::filesystem::path& path);

// The file that a write to `path` reaches, whether or not it exists yet.
std::filesystem::path BehindLinks(std::filesystem::path path);

// What an earlier run left at `path`; empty unless it is a plain file.
std::string ReadEarlierOutput(const std::filesystem::path& path);

// Changes to files that are made all together or not at all. New content waits
// under a temporary name, which goes when this is destroyed.
class Outputs {
 public:
  Outputs();
  Outputs(const Outputs&) = delete;
  Outputs& operator=(const Outputs&) = delete;
  ~Outputs();

  // Starts a file. Makes missing folders, and writes through links. A device
  // or a pipe gets its bytes at once.
  absl::Status Add(const std::filesystem::path& path, std::string_view content);

  // More for a file that was added under this very name.
  absl::Status Append(const std::filesystem::path& path,
                      std::string_view content);

  // The file goes at the commit, unless it is an input or one of the new files.
  void Remove(const std::filesystem::path& path);

  // If one file cannot be put in place, the earlier ones are put back.
  absl::Status Commit();

  // For a program that is being ended: waits for a commit that has begun, drops
  // all other changes, and blocks the threads that go on to make one.
  static void DropAllForGood();

 private:
  class Draft;

  absl::Status InstallAll();
  void Drop();

  std::map<std::filesystem::path, std::unique_ptr<Draft>> drafts_;
  std::vector<std::filesystem::path> removals_;
  std::vector<std::filesystem::path> new_folders_;  // the outermost first
};

}  // namespace spanlab

#endif  // SPANLAB_REPORTS_IO_OUTPUTS_H_
