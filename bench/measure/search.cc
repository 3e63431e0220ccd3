#include "bench/measure/search.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace spanlab {
namespace {

// A swap that moves the cost by less has no bearing on this scene.
constexpr double kNoBearing = 0.002;
constexpr size_t kNearMisses = 5;

// Their losers cost many times the winner to measure, so they are tried only
// once the other stages have settled.
bool IsDear(const std::string& stage) {
  return stage == "screen" || stage == "present";
}

// `into`, with whatever `swap` changes in `centre`.
Names WithSwap(Names into, const Names& centre, const Names& swap) {
  for (const auto& [stage, variant] : swap) {
    if (variant != centre.at(stage)) into[stage] = variant;
  }
  return into;
}

}  // namespace

struct Search::Ranking {
  bool operator()(const Names& a, const Names& b) const {
    if (cost(a) != cost(b)) return cost(a) < cost(b);
    return wins_tie && std::isfinite(cost(a)) && wins_tie(a, b);
  }

  const Cost& cost;
  const WinsTie& wins_tie;
};

Search::Search(Space space, std::vector<Names> start)
    : space_(std::move(space)), batch_(std::move(start)) {}

void Search::Advance(const Cost& cost, const WinsTie& wins_tie) {
  const Ranking ranking{cost, wins_tie};
  for (const Names& tried : batch_) {
    if (best_ ? ranking(tried, *best_) : std::isfinite(cost(tried)))
      best_ = tried;
  }
  batch_.clear();
  while (best_ && batch_.empty()) {
    const bool moved = *best_ != centre_;
    if (moved && step_ == Step::kCheapSwaps) {
      Begin(Step::kWinnersJoined, ranking);
    } else if (moved) {
      centre_ = *best_;
      Begin(Step::kCheapSwaps, ranking);
    } else if (step_ == Step::kDearSwaps) {
      return;
    } else {
      Begin(step_ == Step::kPairs ? Step::kDearSwaps : Step::kPairs, ranking);
    }
  }
}

void Search::Begin(Step step, const Ranking& ranking) {
  step_ = step;
  if (step == Step::kWinnersJoined) {
    batch_ = {WinnersJoined(ranking)};
  } else if (step == Step::kPairs) {
    batch_ = NearMissPairs(ranking.cost);
  } else {
    batch_ = Swaps(step == Step::kDearSwaps);
  }
}

std::vector<Names> Search::Swaps(bool dear) const {
  Space part = space_;
  std::erase_if(part, [&](auto& stage) { return IsDear(stage.name) != dear; });
  return SingleSwaps(part, centre_);
}

Names Search::WinnersJoined(const Ranking& ranking) const {
  std::vector<Names> swaps = Swaps(false);
  // The best swap of a stage comes last, and so stays.
  std::stable_sort(swaps.rbegin(), swaps.rend(), ranking);
  Names joined = centre_;
  for (const Names& swap : swaps) {
    if (ranking(swap, centre_)) joined = WithSwap(joined, centre_, swap);
  }
  return joined;
}

std::vector<Names> Search::NearMissPairs(const Cost& cost) const {
  std::vector<Names> misses = Swaps(false);
  std::erase_if(misses, [&](const Names& swap) {
    return cost(swap) < cost(centre_) * (1 + kNoBearing);
  });
  std::ranges::stable_sort(misses, std::less(), cost);
  misses.resize(std::min(misses.size(), kNearMisses));
  std::vector<Names> pairs;
  for (size_t a = 0; a < misses.size(); ++a) {
    for (size_t b = a + 1; b < misses.size(); ++b) {
      Names both = WithSwap(misses[a], centre_, misses[b]);
      if (both != misses[b]) pairs.push_back(std::move(both));
    }
  }
  return pairs;
}

}  // namespace spanlab
