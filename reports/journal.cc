#include "reports/journal.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "reports/io/files.h"
#include "reports/io/outputs.h"
#include "reports/run_json.h"
#include "reports/runs.h"

namespace spanlab::reports {
namespace {

constexpr size_t kChecksumWidth = 9;

// A line of the journal: the CRC-32 of the text, a space, and the text.
std::string Sealed(const std::string& text) {
  return absl::StrFormat(
      "%08x %s\n",
      crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size()),
      text);
}

std::optional<RunRecord> RunFromLine(const std::string& text) {
  const absl::StatusOr<Json> object = ParseJsonObject(text);
  if (!object.ok()) return std::nullopt;
  std::string error;
  RunRecord run = RunFromJson(Fields(*object, "", error));
  if (!error.empty()) return std::nullopt;
  return run;
}

absl::Status JournalError(const std::filesystem::path& path, int number) {
  return absl::AbortedError(absl::StrCat(
      WriteError(path, number).message(),
      "; mend that and repeat the command, which keeps the finished runs"));
}

}  // namespace

Journal::Journal(std::filesystem::path path, int descriptor)
    : path_(std::move(path)), descriptor_(descriptor) {}

Journal::~Journal() { close(descriptor_); }

absl::StatusOr<std::unique_ptr<Journal>> Journal::Open(
    const std::filesystem::path& path, const std::string& key) {
  std::error_code ignored;  // open reports it
  std::filesystem::create_directories(path.parent_path(), ignored);
  const int descriptor = open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor < 0) return JournalError(path, errno);
  std::unique_ptr<Journal> journal(new Journal(path, descriptor));
  // Some cluster file systems have no locks; only a held one is a fault.
  if (flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    return absl::FailedPreconditionError(
        absl::StrCat("another spanlab is writing ", path.string(),
                     "; wait for it, or give this one another --out"));
  }
  const absl::Status status = journal->Load(key);
  if (!status.ok()) return status;
  return journal;
}

absl::Status Journal::Load(const std::string& key) {
  const absl::StatusOr<std::string> content = ReadFile(path_);
  if (!content.ok()) return content.status();
  const std::string heading = absl::StrCat("spanlab journal ", FormatJson(key));
  size_t whole = 0;
  if (content->starts_with(Sealed(heading))) {
    whole = Sealed(heading).size();
    for (size_t end = 0;
         (end = content->find('\n', whole)) != std::string::npos;
         whole = end + 1) {
      const std::string line = content->substr(whole, end + 1 - whole);
      if (line.size() <= kChecksumWidth) continue;
      const std::string text =
          line.substr(kChecksumWidth, line.size() - kChecksumWidth - 1);
      if (Sealed(text) != line) continue;
      if (const std::optional<RunRecord> run = RunFromLine(text)) {
        runs_[RunKey(*run)] = *run;
      }
    }
  }
  length_ = static_cast<int64_t>(whole);
  if (ftruncate(descriptor_, length_) != 0) return JournalError(path_, errno);
  return whole == 0 ? AppendLine(heading) : absl::OkStatus();
}

absl::Status Journal::AppendLine(const std::string& text) {
  const std::string line = Sealed(text);
  // A failed line has no newline yet, and the next one is written over it.
  for (size_t done = 0; done < line.size();) {
    const ssize_t count =
        pwrite(descriptor_, line.data() + done, line.size() - done,
               length_ + static_cast<int64_t>(done));
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return JournalError(path_, count < 0 ? errno : ENOSPC);
    done += static_cast<size_t>(count);
  }
  length_ += static_cast<int64_t>(line.size());
  return absl::OkStatus();
}

std::optional<RunRecord> Journal::Find(const RunRecord& planned) const {
  const std::lock_guard lock(mutex_);
  const auto found = runs_.find(RunKey(planned));
  if (found == runs_.end()) return std::nullopt;
  return found->second;
}

size_t Journal::size() const {
  const std::lock_guard lock(mutex_);
  return runs_.size();
}

absl::Status Journal::Append(const RunRecord& run) {
  const std::string text = FormatJson(RunToJson(run));
  const std::lock_guard lock(mutex_);
  absl::Status status = AppendLine(text);
  if (status.ok()) runs_[RunKey(run)] = run;
  return status;
}

void Journal::Remove() {
  std::error_code ignored;  // a journal left behind does no harm
  std::filesystem::remove(path_, ignored);
}

}  // namespace spanlab::reports
