#ifndef SPANLAB_BENCH_CHECK_DIGEST_H_
#define SPANLAB_BENCH_CHECK_DIGEST_H_

#include <string>

namespace spanlab {

// Eight hexadecimal digits that stand for the text.
std::string TextDigest(const std::string& text);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_CHECK_DIGEST_H_
