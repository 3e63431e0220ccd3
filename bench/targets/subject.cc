#include "bench/targets/subject.h"

#include "datasets/summary.h"
#include "kernels/status_macros.h"
#include "variants/registry.h"

namespace spanlab {

std::vector<reports::Inapplicable> InapplicableVariants(const Scene& scene,
                                                        bool on_8088) {
  std::vector<reports::Inapplicable> found;
  for (const StageInfo& stage : AllStages()) {
    if (!stage.AppliesTo(scene.kind)) continue;
    for (const VariantInfo& variant : stage.variants) {
      if (const auto objection = variant.make()->ObjectionTo(scene, on_8088)) {
        found.push_back(
            {stage.name, variant.name, objection->why, objection->instead});
      }
    }
  }
  return found;
}

absl::StatusOr<Subject> LoadSubject(const std::string& argument,
                                    const SceneOptions& options, int frames) {
  Subject subject;
  ASSIGN_OR_RETURN(subject.scene, LoadScene(argument, options));
  subject.options = options;
  subject.options.warnings = nullptr;
  subject.frames = frames;
  const SceneSummary summary = Summarise(subject.scene);
  reports::SceneRecord& record = subject.record;
  record.name = subject.scene.name;
  record.argument = argument;
  record.fingerprint = summary.fingerprint;
  record.kind = summary.kind;
  record.objects = summary.objects;
  record.vertices = summary.vertices;
  record.faces = summary.faces;
  record.linedefs = summary.linedefs;
  record.inapplicable = InapplicableVariants(subject.scene);
  return subject;
}

ProgramOptions ProgramOptionsOf(const Subject& subject,
                                const AssembleOptions& assemble) {
  return {.argument = subject.record.argument,
          .fingerprint = subject.record.fingerprint,
          .scene_options = subject.options,
          .bench_frames = subject.bench_frames,
          .assemble = assemble};
}

absl::StatusOr<Program> BuildProgram(const Subject& subject,
                                     const Choice& choice,
                                     const AssembleOptions& assemble) {
  return BuildProgram(subject.scene, choice,
                      ProgramOptionsOf(subject, assemble));
}

}  // namespace spanlab
