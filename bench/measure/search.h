// Finds the cheapest combination without trying them all.
#ifndef SPANLAB_BENCH_MEASURE_SEARCH_H_
#define SPANLAB_BENCH_MEASURE_SEARCH_H_

#include <functional>
#include <optional>
#include <vector>

#include "bench/check/plan.h"

namespace spanlab {

// Climbs from the best of some measured combinations. It ends at one that no
// single swap improves, nor any two of the swaps that come nearest; by then
// every single swap of it has been measured.
class Search {
 public:
  // A measured combination's cost; infinite if it may not win.
  using Cost = std::function<double(const Names&)>;
  // Whether the first of two that have one finite cost is preferred.
  using WinsTie = std::function<bool(const Names&, const Names&)>;

  // `start` is not empty, and is the first batch.
  Search(Space space, std::vector<Names> start);

  // What to measure next; empty when the search has ended.
  const std::vector<Names>& batch() const { return batch_; }

  // Call it once the batch has been measured. With no `wins_tie`, a tie goes to
  // the one that was measured first.
  void Advance(const Cost& cost, const WinsTie& wins_tie = nullptr);

  // The cheapest so far, unless none may win.
  const std::optional<Names>& best() const { return best_; }

 private:
  enum class Step { kStart, kCheapSwaps, kWinnersJoined, kPairs, kDearSwaps };

  struct Ranking;

  void Begin(Step step, const Ranking& ranking);
  std::vector<Names> Swaps(bool dear) const;
  Names WinnersJoined(const Ranking& ranking) const;
  std::vector<Names> NearMissPairs(const Cost& cost) const;

  Space space_;
  std::vector<Names> batch_;
  Step step_ = Step::kStart;
  Names centre_;  // what the swaps are made around
  std::optional<Names> best_;
};

}  // namespace spanlab

#endif  // SPANLAB_BENCH_MEASURE_SEARCH_H_
