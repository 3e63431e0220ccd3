// Results from before the stage `transform` and facing:compiled.
#ifndef SPANLAB_REPORTS_OLD_RESULTS_H_
#define SPANLAB_REPORTS_OLD_RESULTS_H_

#include "reports/results.h"

namespace spanlab::reports {

// If the results know multiply:shared, gives every run the names that its
// program has today. No run is lost, and no two become one.
void RespellOldResults(Results& results);

// The same for the run of a stored pick, if it has multiply:shared.
void RespellOldPick(RunRecord& run);

}  // namespace spanlab::reports

#endif  // SPANLAB_REPORTS_OLD_RESULTS_H_
