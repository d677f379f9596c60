/* What the fuzzers have found. A file's name begins with its target's. */
#include "tests/fuzz/targets.h"
#include "tests/support/support.h"

#include <string.h>

static void no_finding_crashes_again(void **state)
{
    g_autofree char *folder = g_build_filename(g_getenv("HORN_SOURCE"), "tests/fuzz/findings", NULL);
    g_autoptr(GDir) directory = g_dir_open(folder, 0, NULL);
    guint count = 0;
    for (const char *name; (name = g_dir_read_name(directory)); count++) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autofree char *target = g_strndup(name, strcspn(name, "-"));
        g_autofree char *bytes = NULL;
        gsize size = 0;
        print_message("# %s\n", name);
        assert_true(g_file_get_contents(path, &bytes, &size, NULL) && fuzz_target(target, bytes, size));
    }
    assert_true(count > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_finding_crashes_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
