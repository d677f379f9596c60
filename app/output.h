/* Writes shown relations to files, as Soufflé does. */
#pragma once

#include "app/call.h"
#include "core/trace/results.h"

/* Into the call's output folder, and nowhere else. A file is replaced whole or not at all. */
HornExit horn_write_result_file(HornCall *call, const HornResult *result, const HornFileOptions *options,
                                const GArray *rows);
