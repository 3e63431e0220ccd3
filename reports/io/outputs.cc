#include "reports/io/outputs.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <mutex>
#include <set>
#include <system_error>
#include <utility>

#include "absl/strings/str_cat.h"
#include "reports/io/files.h"

namespace spanlab {
namespace {

namespace fs = std::filesystem;

struct Inputs {
  std::mutex mutex;
  std::map<fs::path, fs::path> names;  // as the user knows them, by full path
};

Inputs& ProtectedInputs() {
  static Inputs inputs;
  return inputs;
}

// The mutex is held while any of them makes, renames or removes a file.
struct LiveOutputs {
  std::mutex mutex;
  std::set<Outputs*> all;
};

LiveOutputs& AllLiveOutputs() {
  static LiveOutputs outputs;
  return outputs;
}

// A file in the way is reported when the file below it is opened.
void MakeFolders(const fs::path& folder, std::vector<fs::path>& made) {
  std::error_code ignored;
  if (!folder.has_relative_path() || fs::exists(folder, ignored)) return;
  MakeFolders(folder.parent_path(), made);
  if (fs::create_directory(folder, ignored)) made.push_back(folder);
}

bool Exchange(const fs::path& a, const fs::path& b) {
  return renameat2(AT_FDCWD, a.c_str(), AT_FDCWD, b.c_str(), RENAME_EXCHANGE) ==
         0;
}

}  // namespace

absl::Status WriteError(const fs::path& path, int error) {
  return absl::AbortedError(
      absl::StrCat("cannot write ", path.string(), ": ",
                   std::generic_category().message(error)));
}

void ProtectInput(const fs::path& path) {
  std::error_code absent;
  if (!fs::is_regular_file(path, absent)) return;
  Inputs& inputs = ProtectedInputs();
  const std::lock_guard lock(inputs.mutex);
  inputs.names.emplace(BehindLinks(path), path);
}

absl::Status CheckNotInput(const fs::path& path) {
  std::error_code absent;
  const fs::path target = BehindLinks(path);
  if (!fs::exists(target, absent)) return absl::OkStatus();
  Inputs& inputs = ProtectedInputs();
  const std::lock_guard lock(inputs.mutex);
  for (const auto& [input, name] : inputs.names) {
    if (!fs::equivalent(input, target, absent)) continue;
    return absl::InvalidArgumentError(
        absl::StrCat("writing ", path.string(), " would replace ",
                     name.string(), ", which is an input; give another name"));
  }
  return absl::OkStatus();
}

fs::path BehindLinks(fs::path path) {
  constexpr int kMostLinks = 40;  // as Linux has it
  std::error_code error;
  path = fs::absolute(path, error);
  // A link that leads nowhere yet is left as it is by weakly_canonical, and so
  // is one behind "absent/..".
  for (int links = 0; links < kMostLinks; ++links) {
    const fs::path resolved = fs::weakly_canonical(path, error);
    if (error) break;
    if (fs::is_symlink(resolved, error)) {
      path = resolved.parent_path() / fs::read_symlink(resolved, error);
    } else if (std::exchange(path, resolved) == resolved) {
      break;
    }
  }
  return path;
}

std::string ReadEarlierOutput(const fs::path& path) {
  std::error_code absent;
  return fs::is_regular_file(path, absent) ? ReadFile(path).value_or("") : "";
}

// One file's new content. The int results are 0 or an errno value.
class Outputs::Draft {
 public:
  Draft() = default;
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() { Close(); }

  // A rename would replace the device or pipe itself.
  int OpenInPlace(const fs::path& path) { return Open(path, 0); }

  int OpenBeside(fs::path target) {
    static std::atomic<int> serial;
    target_ = std::move(target);
    temporary_ = target_.parent_path() /
                 absl::StrCat("spanlab-", getpid(), "-", serial++, ".tmp");
    return Open(temporary_, O_CREAT | O_TRUNC | O_NOFOLLOW);
  }

  int Write(std::string_view content) const {
    while (!content.empty()) {
      const ssize_t written = write(file_, content.data(), content.size());
      if (written >= 0) {
        content.remove_prefix(static_cast<size_t>(written));
      } else if (errno != EINTR) {
        return errno;
      }
    }
    return 0;
  }

  int Reopen() { return file_ >= 0 ? 0 : Open(temporary_, O_APPEND); }

  // A report has more files than a program may hold open. A pipe stays open,
  // or its reader would see the end.
  int Rest() { return temporary_.empty() ? 0 : Close(); }

  int Install() {
    if (temporary_.empty()) return Close();
    std::error_code ignored;
    const fs::file_status earlier = fs::status(target_, ignored);
    if (fs::is_directory(earlier)) return EISDIR;
    is_new_ = !fs::exists(earlier);
    // The earlier file takes the temporary name, so that it can come back. Not
    // every file system can do that.
    exchanged_ = !is_new_ && Exchange(temporary_, target_);
    return exchanged_ || rename(temporary_.c_str(), target_.c_str()) == 0
               ? 0
               : errno;
  }

  void Uninstall() const {
    if (exchanged_) Exchange(temporary_, target_);
    if (is_new_) unlink(target_.c_str());
  }

  void Drop() const {
    if (!temporary_.empty()) unlink(temporary_.c_str());
  }

  const fs::path& target() const { return target_; }

 private:
  int Open(const fs::path& path, int flags) {
    file_ = open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666);
    return file_ < 0 ? errno : 0;
  }

  int Close() {
    return file_ < 0 || close(std::exchange(file_, -1)) == 0 ? 0 : errno;
  }

  int file_ = -1;
  fs::path target_;     // empty if the file is written in place
  fs::path temporary_;  // likewise
  bool is_new_ = false;
  bool exchanged_ = false;
};

Outputs::Outputs() {
  LiveOutputs& live = AllLiveOutputs();
  const std::lock_guard lock(live.mutex);
  live.all.insert(this);
}

Outputs::~Outputs() {
  LiveOutputs& live = AllLiveOutputs();
  const std::lock_guard lock(live.mutex);
  Drop();
  live.all.erase(this);
}

absl::Status Outputs::Add(const fs::path& path, std::string_view content) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (!fs::status_known(status)) return WriteError(path, error.value());
  if (fs::is_directory(status) || !path.has_filename()) {
    return WriteError(path, EISDIR);
  }
  if (absl::Status spared = CheckNotInput(path); !spared.ok()) return spared;
  const fs::path target = BehindLinks(path);
  const bool in_place = fs::is_other(status);
  for (const auto& [other, draft] : drafts_) {
    if (draft->target() != target) continue;
    return absl::InvalidArgumentError(absl::StrCat(
        "two outputs are both ", other.string(), "; give one another name"));
  }
  auto draft = std::make_unique<Draft>();
  // Opening a pipe waits for its reader, so that is done without the lock.
  int opened = in_place ? draft->OpenInPlace(path) : 0;
  {
    const std::lock_guard lock(AllLiveOutputs().mutex);
    if (!in_place) {
      MakeFolders(target.parent_path(), new_folders_);
      opened = draft->OpenBeside(target);
    }
    if (opened != 0) return WriteError(path, opened);
    drafts_[path] = std::move(draft);
  }
  return Append(path, content);
}

absl::Status Outputs::Append(const fs::path& path, std::string_view content) {
  Draft& draft = *drafts_.at(path);
  int error = draft.Reopen();
  if (error == 0) error = draft.Write(content);
  if (error == 0) error = draft.Rest();
  return error == 0 ? absl::OkStatus() : WriteError(path, error);
}

void Outputs::Remove(const fs::path& path) { removals_.push_back(path); }

absl::Status Outputs::Commit() {
  std::erase_if(removals_, [&](const fs::path& path) {
    const fs::path target = BehindLinks(path);
    return !CheckNotInput(path).ok() ||
           std::ranges::any_of(drafts_, [&](const auto& entry) {
             return entry.second->target() == target;
           });
  });
  const std::lock_guard lock(AllLiveOutputs().mutex);
  absl::Status status = InstallAll();
  if (status.ok()) {
    new_folders_.clear();
    for (const fs::path& path : removals_) unlink(path.c_str());
  }
  Drop();
  return status;
}

void Outputs::DropAllForGood() {
  LiveOutputs& live = AllLiveOutputs();
  live.mutex.lock();
  for (Outputs* outputs : live.all) outputs->Drop();
}

absl::Status Outputs::InstallAll() {
  std::vector<const Draft*> installed;
  for (const auto& [path, draft] : drafts_) {
    if (const int error = draft->Install(); error != 0) {
      for (const Draft* earlier : installed) earlier->Uninstall();
      return WriteError(path, error);
    }
    installed.push_back(draft.get());
  }
  return absl::OkStatus();
}

void Outputs::Drop() {
  for (const auto& [path, draft] : drafts_) draft->Drop();
  for (; !new_folders_.empty(); new_folders_.pop_back()) {
    rmdir(new_folders_.back().c_str());
  }
}

}  // namespace spanlab
