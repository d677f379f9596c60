/* PostgreSQL's functions on text, where SQLite lacks them or counts in another way. */
#include "core/sql/binder.h"

#include <string.h>

/* The characters from `start` to before `end`, counted from 0, as far as the text has them. */
static void append_range(GString *out, const char *text, gint64 start, gint64 end)
{
    glong length = g_utf8_strlen(text, -1);
    const char *from = g_utf8_offset_to_pointer(text, CLAMP(start, 0, length));
    g_string_append_len(out, from, MAX(g_utf8_offset_to_pointer(text, CLAMP(end, 0, length)) - from, 0));
}

static void pad(GString *out, const char *text, gint64 width, const char *filling, gboolean on_left)
{
    gint64 missing = width - g_utf8_strlen(text, -1);
    if (!on_left)
        append_range(out, text, 0, width);
    for (; missing > 0 && *filling && out->len <= HORN_SQL_LONGEST_VALUE;
         missing -= g_utf8_strlen(filling, -1))
        append_range(out, filling, 0, missing);
    if (on_left)
        append_range(out, text, 0, width);
}

/* edit_text(name, text, ...). SQLite refuses a result that is too long. */
void horn_sql_edit_text(sqlite3_context *context, int count, sqlite3_value **arguments)
{
    for (int i = 0; i < count; i++)
        if (sqlite3_value_type(arguments[i]) == SQLITE_NULL)
            return;
    const char *name = (const char *)sqlite3_value_text(arguments[0]);
    const char *text = (const char *)sqlite3_value_text(arguments[1]);
    gint64 number = count > 2 ? sqlite3_value_int(arguments[2]) : 0;
    gint64 length = g_utf8_strlen(text, -1);
    g_autoptr(GString) out = g_string_new(NULL);
    if (g_str_has_prefix(name, "substr") && count > 3 && sqlite3_value_int(arguments[3]) < 0) {
        sqlite3_result_error(context, "a substring cannot have a negative length", -1);
        return;
    }
    if (g_str_has_prefix(name, "substr"))
        append_range(out, text, number - 1,
                     count > 3 ? number - 1 + sqlite3_value_int(arguments[3]) : length);
    else if (g_str_equal(name, "left"))
        append_range(out, text, 0, number < 0 ? length + number : number);
    else if (g_str_equal(name, "right"))
        append_range(out, text, number < 0 ? -number : length - number, length);
    else if (g_str_has_suffix(name, "pad"))
        pad(out, text, number, count > 3 ? (const char *)sqlite3_value_text(arguments[3]) : " ",
            *name == 'l');
    else if (g_str_equal(name, "repeat"))
        pad(out, "", number * length, text, TRUE);
    else
        for (const char *at = text; *at; at = g_utf8_next_char(at))
            g_string_append_unichar(
                out, (*name == 'u' ? g_unichar_toupper : g_unichar_tolower)(g_utf8_get_char(at)));
    sqlite3_result_text(context, out->str, (int)out->len, SQLITE_TRANSIENT);
}
