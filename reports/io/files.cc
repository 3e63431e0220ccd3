#include "reports/io/files.h"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <mutex>
#include <set>
#include <system_error>
#include <utility>

#include "absl/strings/str_cat.h"
#include "reports/io/outputs.h"

namespace spanlab {
namespace {

namespace fs = std::filesystem;

absl::Status ReadError(const fs::path& path, int error) {
  return absl::InvalidArgumentError(
      absl::StrCat("cannot read ", path.string(), ": ",
                   std::generic_category().message(error)));
}

struct LiveFolders {
  std::mutex mutex;
  std::set<fs::path> paths;
};

LiveFolders& AllLiveFolders() {
  static LiveFolders folders;
  return folders;
}

}  // namespace

absl::StatusOr<std::string> ReadFile(const fs::path& path) {
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return ReadError(path, errno);
  std::string content;
  std::array<char, 65536> block{};
  ssize_t size = 0;
  while ((size = read(file, block.data(), block.size())) > 0) {
    content.append(block.data(), static_cast<size_t>(size));
  }
  const int error = errno;
  close(file);
  if (size < 0) return ReadError(path, error);
  return content;
}

absl::Status WriteFile(const fs::path& path, std::string_view content) {
  return WriteFiles({{path, std::string(content)}});
}

absl::Status WriteFiles(const Files& files) {
  Outputs outputs;
  for (const auto& [path, content] : files) {
    absl::Status status = outputs.Add(path, content);
    if (!status.ok()) return status;
  }
  return outputs.Commit();
}

absl::StatusOr<TemporaryFolder> TemporaryFolder::Create() {
  const char* root = std::getenv("TMPDIR");
  std::string name = absl::StrCat(
      root != nullptr && *root != '\0' ? root : "/tmp", "/spanlab-XXXXXX");
  LiveFolders& live = AllLiveFolders();
  const std::lock_guard lock(live.mutex);
  if (mkdtemp(name.data()) == nullptr) return WriteError(name, errno);
  return TemporaryFolder(*live.paths.insert(fs::absolute(name)).first);
}

void TemporaryFolder::RemoveAllForGood() {
  constexpr int kTries = 8;  // another thread may still be filling a folder
  LiveFolders& live = AllLiveFolders();
  live.mutex.lock();
  for (const fs::path& path : live.paths) {
    std::error_code error;
    for (int i = 0; i < kTries && fs::exists(path, error); ++i) {
      fs::remove_all(path, error);
    }
  }
}

TemporaryFolder::TemporaryFolder(fs::path path) : path_(std::move(path)) {}

TemporaryFolder::TemporaryFolder(TemporaryFolder&& other) noexcept
    : path_(std::exchange(other.path_, {})) {}

TemporaryFolder& TemporaryFolder::operator=(TemporaryFolder&& other) noexcept {
  std::swap(path_, other.path_);
  return *this;
}

TemporaryFolder::~TemporaryFolder() {
  if (path_.empty()) return;
  std::error_code ignored;
  fs::remove_all(path_, ignored);
  LiveFolders& live = AllLiveFolders();
  const std::lock_guard lock(live.mutex);
  live.paths.erase(path_);
}

}  // namespace spanlab
