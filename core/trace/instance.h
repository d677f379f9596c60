/* Describes an instance of a rule as a step. Shared by the strategies. */
#pragma once

#include "core/trace/step.h"

/* Fills in the rule, bindings, premises and conclusions. `delta`, or NULL, is the literal that met the Δ. */
void horn_step_set_instance(HornStep *step, HornDatabase *database, const HornRule *rule,
                            const HornValue *instance, const HornLiteral *delta);

/* "With X = 2, Y = 5 the body holds": how a step's sentence begins. */
GString *horn_step_begin_text(const HornStep *step, const HornPool *pool);
/* Completes the step of a plain rule or a constraint. */
void horn_step_conclude(HornStep *step, const HornPool *pool, gboolean is_new);
/* "a, b and c" */
void horn_parts_append(const GArray *parts, GString *out);
