#include "report/summary.h"

#include "base/output.h"
#include "base/words.h"

#include <math.h>
#include <stdlib.h>

json_t *dgf_json_number(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

json_t *dgf_json_text(const char *text)
{
    char printable[1024];
    DGF_SET_NAME(printable, text);
    dgf_make_printable(printable);
    return json_string(printable);
}

json_t *dgf_json_push(json_t *array, json_t *value)
{
    if (json_array_append_new(array, value) == 0)
        return array;
    json_decref(array);
    return NULL;
}

dgf_summary *dgf_summary_of(dgf_status status, json_t *members, const dgf_notes *notes,
                            dgf_error *error)
{
    json_t *root = json_pack("{ss sf}", "status", dgf_status_name(status), "seconds", 0.0);
    json_t *lines = json_array();
    for (size_t k = 0; k < dgf_notes_count(notes); k++)
        lines = dgf_json_push(lines, dgf_json_text(dgf_notes_get(notes, k)));
    bool ok = json_object_update_new(root, members) == 0;
    if (json_object_set_new(root, "notes", lines) == 0 && ok)
        return (dgf_summary *)root;
    json_decref(root);
    dgf_fail_memory(error);
    return NULL;
}

bool dgf_summary_add_note(dgf_summary *summary, const char *note, dgf_error *error)
{
    json_t *notes = json_object_get((json_t *)summary, "notes");
    return dgf_had_memory(json_array_append_new(notes, dgf_json_text(note)) == 0, error);
}

static int write_bytes(const char *bytes, size_t count, void *output)
{
    dgf_output_bytes(output, bytes, count);
    return 0;
}

static bool write_json(dgf_output *output, const void *root, dgf_error *error)
{
    bool ok = json_dump_callback(root, write_bytes, output, JSON_INDENT(1)) == 0;
    dgf_output_text(output, "\n");
    return dgf_had_memory(ok, error);
}

bool dgf_summary_write(dgf_summary *summary, double seconds, const char *path, dgf_error *error)
{
    json_real_set(json_object_get((json_t *)summary, "seconds"), seconds);
    return dgf_write_file(path, write_json, summary, error);
}

void dgf_summary_free(dgf_summary *summary)
{
    json_decref((json_t *)summary);
}

json_t *dgf_json_join(json_t *object, json_t *more)
{
    bool ok = json_object_update(object, more) == 0;
    json_decref(more);
    if (!ok)
        json_decref(object);
    return ok ? object : NULL;
}
