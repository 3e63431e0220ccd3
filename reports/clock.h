// The IBM PC's clocks, by which cycles become frames a second.
#ifndef SPANLAB_REPORTS_CLOCK_H_
#define SPANLAB_REPORTS_CLOCK_H_

namespace spanlab::reports {

inline constexpr double kCyclesPerSecond = 14'318'180.0 / 3;
inline constexpr double kCyclesPerRefresh = 79'648;

}  // namespace spanlab::reports

#endif  // SPANLAB_REPORTS_CLOCK_H_
