#ifndef SPANLAB_BENCH_CLI_INTERRUPTS_H_
#define SPANLAB_BENCH_CLI_INTERRUPTS_H_

namespace spanlab::cli {

// From here on, Ctrl-C, SIGTERM, SIGHUP and SIGPIPE remove the temporary files
// and folders before they end the program. Call it once.
void TidyUpOnInterrupt();

// Does not return once one of them has arrived. A failure that it caused, such
// as NASM's, is then not reported as a fault.
void YieldToInterrupt();

}  // namespace spanlab::cli

#endif  // SPANLAB_BENCH_CLI_INTERRUPTS_H_
