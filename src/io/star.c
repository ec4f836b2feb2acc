#include "io/star.h"

#include "io/gemmi/bridge.h"

#include <stdio.h>

bool dgf_star_parse(dgf_arena *arena, dgf_text *text, dgf_tables *tables, dgf_error *error)
{
    /* NMR-STAR refers to save frames as $name, which CIF forbids. No reader follows those. */
    char *start = text->bytes + text->at;
    for (char *c = strchr(start, '$'); c; c = strchr(c + 1, '$'))
        if (c > start && (unsigned char)c[-1] <= ' ')
            *c = '@';
    return dgf_gemmi_read_star(arena, text, tables, error);
}

const dgf_table *dgf_find_table(const dgf_tables *tables, const char *category, const char *frame)
{
    DGF_EACH (table, *tables)
        if (dgf_table_is(table, category) && (!frame || dgf_equal(table->frame, frame)))
            return table;
    return NULL;
}

int dgf_column(const dgf_table *table, const char *tag, int side)
{
    char full[64];
    snprintf(full, sizeof full, "%s_%d", tag, side);
    for (int k = 0; k < table->width; k++)
        if (strcasecmp(table->tags[k], side ? full : tag) == 0)
            return k;
    return -1;
}

bool dgf_cell_number(const dgf_table *table, int row, int column, const char *path, double *value,
                     dgf_error *error)
{
    const char *word = dgf_cell(table, row, column);
    dgf_text place = {.path = path, .line = table->lines[row]};
    return !word[0] || dgf_text_number(&place, word, table->tags[column], value, error);
}
