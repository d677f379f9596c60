/* The result of a trust network. */
#pragma once

#include "app/call.h"

void horn_write_trust_result(HornCall *call);
