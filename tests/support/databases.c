#include "tests/support/databases.h"

#include "tests/support/support.h"

static GStrv ask(const char *const *command, const GPtrArray *scripts, const char *before, const char *after)
{
    g_autoptr(GString) input = g_string_new(NULL);
    for (guint i = 0; i < scripts->len; i++)
        g_string_append_printf(input, "%s\n%s\n%s\nSELECT '===';\n", before, (char *)scripts->pdata[i],
                               after);
    g_autofree char *output = output_of(command, input->str, NULL);
    GStrv answers = g_strsplit(output, "===\n", -1);
    assert_int_equal(g_strv_length(answers), scripts->len + 1);
    return answers;
}

GStrv ask_sqlite(const GPtrArray *scripts)
{
    return ask((const char *[]){"sh", "-c", "exec sqlite3 -nullvalue NULL 2>&1", NULL}, scripts, "BEGIN;",
               "ROLLBACK;");
}

GStrv ask_postgres(const GPtrArray *scripts)
{
    return ask((const char *[]){"psql", "-qAtX", "-P", "null=NULL", NULL}, scripts, "BEGIN;",
               "\\if :ERROR\n\\echo failed\n\\endif\nROLLBACK;");
}

char *normal_rows(const char *lines)
{
    g_auto(GStrv) rows = g_strsplit(lines, "\n", -1);
    g_autoptr(GPtrArray) normal = g_ptr_array_new_with_free_func(g_free);
    for (char **row = rows; *row && row[1]; row++) {
        g_auto(GStrv) values = g_strsplit(*row, "|", -1);
        GString *text = g_string_new(NULL);
        for (char **value = values; *value; value++) {
            char *end = NULL;
            double number = g_ascii_strtod(*value, &end);
            if (end > *value && !*end)
                g_string_append_printf(text, "%.14g|", number);
            else
                g_string_append_printf(text, "%s|",
                                       g_str_equal(*value, "t")   ? "true"
                                       : g_str_equal(*value, "f") ? "false"
                                                                  : *value);
        }
        g_ptr_array_add(normal, g_string_free(text, FALSE));
    }
    return join_sorted(normal);
}
