/* The result of an SQL script. */
#pragma once

#include "app/call.h"

void horn_write_sql_result(HornCall *call);
