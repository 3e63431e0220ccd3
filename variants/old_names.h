// Names from before the stage `transform` and facing:compiled.
#ifndef SPANLAB_VARIANTS_OLD_NAMES_H_
#define SPANLAB_VARIANTS_OLD_NAMES_H_

#include "variants/choice.h"

namespace spanlab {

// `use`, with multiply:shared spelt out as multiply:squares and
// transform:shared. Beside it, facing:normal means facing:compiled, except with
// visibility:flood. A stage that `use` leaves open stays open.
Names Respelled(Names use);

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_OLD_NAMES_H_
