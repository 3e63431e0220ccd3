#ifndef SPANLAB_VARIANTS_PIPELINE_FLIGHT_FLIGHT_SOURCE_H_
#define SPANLAB_VARIANTS_PIPELINE_FLIGHT_FLIGHT_SOURCE_H_

#include <memory>

#include "variants/source.h"

namespace spanlab {

// For SceneKind::kFlight.
std::unique_ptr<Source> MakeFlightSource();

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_PIPELINE_FLIGHT_FLIGHT_SOURCE_H_
