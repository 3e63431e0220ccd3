#ifndef SPANLAB_VARIANTS_TWIN_H_
#define SPANLAB_VARIANTS_TWIN_H_

#include <optional>
#include <string>
#include <utility>

#include "absl/status/status.h"
#include "kernels/asm_source.h"
#include "kernels/status_macros.h"

namespace spanlab {

struct Scene;

// Why a variant's idea cannot be used on a scene.
struct Objection {
  std::string why;
  std::string instead;  // the rival that the variant would then amount to
};

// C++ that has a twin in 8088 assembly.
class Twin {
 public:
  virtual ~Twin() = default;

  // Adds the twin, after all that it needs, to a DOS program. It is called
  // before any frame is drawn. ResourceExhausted if the scene does not fit.
  absl::Status Pack(AsmSource& source) const {
    RETURN_IF_ERROR(PackNeeds(source));
    source.Include(assembly_path_);
    return absl::OkStatus();
  }

  // Nothing if the variant applies to the scene, on the 8088 or else on the
  // desktop alone. One that objects still draws the right bytes, but must not
  // be measured or shipped under its own name.
  virtual std::optional<Objection> ObjectionTo(const Scene& /*scene*/,
                                               bool /*on_8088*/) const {
    return std::nullopt;
  }

  void set_assembly_path(std::string path) { assembly_path_ = std::move(path); }

 private:
  // Adds the constants, tables and other twins that the assembly uses.
  virtual absl::Status PackNeeds(AsmSource& /*source*/) const {
    return absl::OkStatus();
  }

  std::string assembly_path_;
};

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_TWIN_H_
