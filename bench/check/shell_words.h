#ifndef SPANLAB_BENCH_CHECK_SHELL_WORDS_H_
#define SPANLAB_BENCH_CHECK_SHELL_WORDS_H_

#include <string>
#include <vector>

namespace spanlab {

// The words as a line that a POSIX shell reads back as just those words.
std::string ShellWords(const std::vector<std::string>& words);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_CHECK_SHELL_WORDS_H_
