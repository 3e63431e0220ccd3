#include "bench/dos/floppy/floppy.h"

#include <utime.h>

#include <ctime>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "bench/dos/program/program.h"
#include "kernels/asm_source.h"
#include "kernels/status_macros.h"
#include "reports/io/files.h"
#include "reports/io/process.h"

namespace spanlab {
namespace {

constexpr char kImageName[] = "disk.img";
constexpr char kBootSectorName[] = "boot.bin";

absl::Status RunMtools(const std::vector<std::string>& arguments,
                       const TemporaryFolder& folder) {
  ASSIGN_OR_RETURN(const ProcessResult result,
                   RunTool(arguments, folder.path(), "mtools"));
  if (result.exit_code == 0) return absl::OkStatus();
  return absl::UnavailableError(
      absl::StrCat(arguments.front(),
                   " failed: ", absl::StripAsciiWhitespace(result.output)));
}

// One date for every file, so that the same files give the same image.
void SetFixedDate(const std::filesystem::path& path) {
  std::tm date{};
  date.tm_year = 80;
  date.tm_mday = 1;
  date.tm_hour = 12;
  date.tm_isdst = -1;
  const std::time_t time = std::mktime(&date);
  const utimbuf times = {time, time};
  utime(path.c_str(), &times);
}

// Adds the files to the folder's image, and gives its bytes.
absl::StatusOr<std::string> CopyToImage(const std::vector<FloppyFile>& files,
                                        const TemporaryFolder& folder) {
  std::vector<std::string> mcopy = {"mcopy", "-i", kImageName, "-m",
                                    "-Q",    "-D", "o"};
  for (const FloppyFile& file : files) {
    mcopy.push_back("files/" + file.name);
    RETURN_IF_ERROR(WriteFile(folder.path() / mcopy.back(), file.bytes));
    SetFixedDate(folder.path() / mcopy.back());
  }
  mcopy.emplace_back("::");
  if (!files.empty()) RETURN_IF_ERROR(RunMtools(mcopy, folder));
  return ReadFile(folder.path() / kImageName);
}

}  // namespace

absl::StatusOr<std::string> MakeFloppy(const FloppyFormat& format,
                                       const std::vector<FloppyFile>& files,
                                       const std::string& boot_sector) {
  size_t bytes = 0;
  for (const FloppyFile& file : files) {
    bytes += BytesOnFloppy(file.bytes.size());
  }
  if (bytes > format.room()) {
    return absl::ResourceExhaustedError(absl::StrFormat(
        "does not fit: the files need %d bytes more than a %d KB floppy holds",
        bytes - format.room(), format.kilobytes));
  }
  ASSIGN_OR_RETURN(const TemporaryFolder folder, TemporaryFolder::Create());
  std::vector<std::string> mformat = {
      "mformat", "-i",       kImageName, "-C",
      "-N",      "80886845", "-f",       std::to_string(format.kilobytes)};
  if (!boot_sector.empty()) {
    RETURN_IF_ERROR(WriteFile(folder.path() / kBootSectorName, boot_sector));
    mformat.insert(mformat.end(), {"-B", kBootSectorName});
  }
  mformat.emplace_back("::");
  RETURN_IF_ERROR(RunMtools(mformat, folder));
  return CopyToImage(files, folder);
}

absl::StatusOr<std::string> AddToFloppy(const std::string& image,
                                        const std::vector<FloppyFile>& files) {
  ASSIGN_OR_RETURN(const TemporaryFolder folder, TemporaryFolder::Create());
  RETURN_IF_ERROR(WriteFile(folder.path() / kImageName, image));
  return CopyToImage(files, folder);
}

absl::StatusOr<std::string> MakeBootFloppy(const std::string& start,
                                           std::vector<FloppyFile> files) {
  AsmSource source;
  source.Define("LOADER_FIRST_FILE_SECTOR", kFloppy360.first_file_sector);
  source.Include("bench/dos/floppy/loader.asm");
  source.Data("loader_start_name", start + '\0');
  source.Line("loader_finish");
  ASSIGN_OR_RETURN(const std::string loader, AssembleFlat(source.Text()));
  // The boot sector reads the disk's first file.
  files.insert(files.begin(), {"LOADER.SYS", loader.substr(kSectorBytes)});
  return MakeFloppy(kFloppy360, files, loader.substr(0, kSectorBytes));
}

}  // namespace spanlab
