/* libFuzzer's entry. HORN_FUZZ names the target; see tests/fuzz/run. */
#include "tests/fuzz/targets.h"

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size); /* NOLINT(readability-identifier-naming) */

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    if (!fuzz_target(g_getenv("HORN_FUZZ"), (const char *)data, size))
        g_error("HORN_FUZZ names no target");
    return 0;
}
