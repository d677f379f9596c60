/* Program to text, for people. Constants and operators keep the author's spelling.
 *
 * `instance` may be NULL. Otherwise each slot that has a value there is printed as that value.
 */
#pragma once

#include "core/syntax/program.h"

/* For other spellings. Each hook may be NULL; `term` and `literal` return whether they wrote it themselves.
 */
typedef struct HornPrinter HornPrinter;
struct HornPrinter {
    const HornProgram *program;
    const HornValue *instance;
    GString *out;
    gboolean (*term)(const HornPrinter *printer, const HornTerm *term);
    gboolean (*literal)(const HornPrinter *printer, const HornLiteral *literal);
    const char *(*name)(const HornPrinter *printer, const HornPredicate *predicate);
    gpointer data;
};

void horn_printer_term(const HornPrinter *printer, const HornTerm *term);
void horn_printer_terms(const HornPrinter *printer, HornTerm *const *terms, guint count);
void horn_printer_atom(const HornPrinter *printer, const HornAtom *atom);
void horn_printer_literal(const HornPrinter *printer, const HornLiteral *literal);
void horn_printer_body(const HornPrinter *printer, HornBody body, const char *separator);
/* As a statement that can be read again. The rule must neither invent nor equate values. */
void horn_printer_rule(const HornPrinter *printer, const HornRule *rule);

void horn_print_tuple(const HornProgram *program, const HornPredicate *predicate, const HornValue *tuple,
                      GString *out);
void horn_print_term(const HornProgram *program, const HornTerm *term, const HornValue *instance,
                     GString *out);
void horn_print_atom(const HornProgram *program, const HornAtom *atom, const HornValue *instance,
                     GString *out);
void horn_print_literal(const HornProgram *program, const HornLiteral *literal, const HornValue *instance,
                        GString *out);
/* `marks` may be NULL; else it holds, for each literal of the body, NULL or a prefix such as "Δ". */
void horn_print_rule(const HornProgram *program, const HornRule *rule, const char *const *marks,
                     GString *out);
/* "X = 2, Z = 1, Y = 5": the named variables that have a value. */
void horn_print_bindings(const HornProgram *program, const HornRule *rule, const HornValue *instance,
                         GString *out);

/* The same, as new strings. HORN_NO_VALUE in a tuple is printed as _. */
char *horn_tuple_text(const HornProgram *program, const HornPredicate *predicate, const HornValue *tuple);
char *horn_atom_text(const HornProgram *program, const HornAtom *atom, const HornValue *instance);
char *horn_literal_text(const HornProgram *program, const HornLiteral *literal, const HornValue *instance);
char *horn_rule_text(const HornProgram *program, const HornRule *rule);
