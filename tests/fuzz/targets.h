/* One target for each of Hornbook's parsers. Each reads its input, evaluates a little, and describes the
 * result. */
#pragma once

#include <glib.h>

/* Returns FALSE if there is no target of that name. Any other failure is a crash. */
gboolean fuzz_target(const char *name, const char *bytes, gsize size);
