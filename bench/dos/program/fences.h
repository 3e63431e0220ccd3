#ifndef SPANLAB_BENCH_DOS_PROGRAM_FENCES_H_
#define SPANLAB_BENCH_DOS_PROGRAM_FENCES_H_

#include <string>

namespace spanlab {

// An assembly file with a fence (kernels/program.inc) after each table, and
// every line still under its number.
//
// A table is `NAME: resb COUNT`, or resw or resd, whose name is not local. With
// a count of one digit, or one record's `X_size`, it is a variable instead,
// which code often reaches together with the next. `NAME_end:` on the next line
// belongs to the table, and so does any slack that it reserves.
std::string WithFences(const std::string& text);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_DOS_PROGRAM_FENCES_H_
