#include "protocol/monomers.h"

#include "solve/anneal/anneal.h"

#include <stdio.h>
#include <sys/stat.h>

enum { MOST_STARTS = 12 };

/* The coordinates in CCP4's files are often rough or absent; its lengths and angles are what count.
 */
static bool regularise(dgf_template *t, dgf_problem *geometry)
{
    static const dgf_stage stages[] = {{100, 0, 0.002F, .volumes = 1},
                                       {300, 0.01F, 0.1F, .volumes = 1},
                                       {500, 0, DGF_FLAT, .volumes = 1},
                                       {0}};
    DGF_SCRATCH(scratch);
    int count = geometry->point_count;
    dgf_random random = {0};
    dgf_graph graph = dgf_graph_of(&scratch, geometry);
    dgf_points points = DGF_NEW_POINTS(&scratch, count, 4);
    bool *known = DGF_NEW(&scratch, bool, count);
    dgf_annealer *annealer =
        scratch.failed ? NULL : dgf_annealer_new(&scratch, geometry, &graph, &random, NULL);
    double least = INFINITY;
    for (int start = 0; annealer && start < MOST_STARTS && least > 5e-4 * count; start++) {
        for (int i = 0; i < count; i++) {
            dgf_point_set(points, i, t->sites.items[i].position);
            known[i] = start == 0 && dgf_length(t->sites.items[i].position) > 0;
        }
        if (!dgf_start_by_walking(geometry, &graph, known, &random, points) ||
            !dgf_anneal(annealer, stages + (start == 0 ? 2 : 0), points))
            return false;
        for (int i = 0; annealer->energy < least && i < count; i++)
            t->sites.items[i].position = dgf_point_vec3(points, i);
        least = fmin(least, annealer->energy);
    }
    return annealer != NULL;
}

bool dgf_template_accept(dgf_arena *arena, dgf_template *t, dgf_error *error)
{
    bool flat = true, tetrahedral = false;
    if (t->sites.count == 0)
        return dgf_fail(error, "the molecule has no atoms");
    if (!dgf_had_memory(dgf_template_analyse(arena, t), error))
        return false;
    for (int k = 0; k < (int)t->sites.count; k++) {
        bool saturated = dgf_equal(t->sites.items[k].element, "C") && dgf_degree(&t->graph, k) > 1;
        DGF_EACH_LINK (link, &t->graph, k) {
            saturated &= t->bonds.items[link->edge].order == 1;
            if (saturated && link + 1 == link_end)
                tetrahedral |=
                    dgf_degree(&t->graph, k) > 2 ||
                    dgf_bond_angle(t->sites.items[link[-1].other].position,
                                   t->sites.items[k].position,
                                   t->sites.items[link->other].position) > 118 * DGF_DEGREE;
        }
        flat &= t->sites.items[k].position.z == 0;
    }
    DGF_EACH (bond, t->bonds) {
        const dgf_site *a = &t->sites.items[bond->i], *b = &t->sites.items[bond->j];
        double length = dgf_gap(a->position, b->position),
               excess = length - dgf_single_bond_length(a->element, b->element);
        if ((flat && tetrahedral) || excess < -0.55 || excess > 0.7 || length < 0.6)
            return flat
                       ? dgf_fail(error,
                                  "the molecule has no 3D coordinates, only a drawing; generate "
                                  "them first, for example with RDKit or Open Babel")
                       : dgf_fail(error, "the bond %s-%s is %.2f A long", a->name, b->name, length);
    }
    return true;
}

dgf_template *dgf_monomer_of_text(dgf_arena *arena, dgf_text *text, dgf_error *error)
{
    dgf_template *t = NULL;
    dgf_problem *geometry = NULL;
    if (!dgf_monomer_parse(arena, text, &t, &geometry, error) ||
        (geometry && !dgf_had_memory(regularise(t, geometry), error)))
        return NULL;
    return dgf_template_accept(arena, t, error) || dgf_error_locate(error, text->path, text->line)
               ? t
               : NULL;
}

/* A copy of the data block of that name. The whole dictionary would take too long to parse. */
static bool cut_block(dgf_arena *arena, const dgf_text *whole, const char *name, dgf_text *block)
{
    const char *start = NULL, *line = whole->bytes;
    *block = (dgf_text){.path = whole->path};
    for (; *line; line = strchr(line, '\n') + 1) {
        const char *word = line + strspn(line, " \t");
        if (dgf_starts_with(word, "data_")) {
            word += dgf_starts_with(word, "data_comp_") ? 10 : 5;
            if (start)
                break;
            start = dgf_starts_with(word, name) && (unsigned char)word[strlen(name)] <= ' ' ? line
                                                                                            : NULL;
        }
        block->line += !start;
    }
    block->size = start ? (size_t)(line - start) : 0;
    block->bytes = start ? DGF_NEW(arena, char, block->size + 2) : NULL;
    return block->bytes && memcpy(block->bytes, start, block->size);
}

/* In a folder: NAME.cif, or as CCP4 has it, n/NAME.cif. */
static bool find_file(char *path, size_t size, const char *name)
{
    static const char *const endings[] = {".cif", ".cif.gz"};
    struct stat status;
    size_t used = strlen(path);
    if (stat(path, &status) != 0 || !S_ISDIR(status.st_mode))
        return true;
    for (int k = 0; k < 4 && !strpbrk(name, "/."); k++) {
        const char letter[] = {(char)(dgf_is_letter(name[0]) ? name[0] | 32 : name[0]), '/', '\0'};
        snprintf(path + used, size - used, "/%s%s%s", k < 2 ? "" : letter, name, endings[k % 2]);
        if (stat(path, &status) == 0)
            return true;
    }
    return false;
}

static const dgf_template *fetch(dgf_library *library, const char *name)
{
    for (const char *rest = library->source; *rest && !dgf_among(name, "HOH DOD WAT SOL TIP3");
         rest += strcspn(rest, ":"), rest += *rest == ':') {
        DGF_SCRATCH(scratch);
        char path[4096];
        dgf_text whole, block;
        dgf_copy_name(path, DGF_MIN(strcspn(rest, ":") + 1, sizeof path - 32), rest);
        if (!find_file(path, sizeof path, name))
            continue;
        if (!dgf_text_read(&scratch, path, &whole, &library->failure))
            return NULL;
        if (cut_block(&scratch, &whole, name, &block)) {
            dgf_template *t = dgf_monomer_of_text(library->arena, &block, &library->failure);
            if (t)
                DGF_SET_NAME(t->name, name);
            return t;
        }
        library->arena->failed |= scratch.failed;
    }
    return NULL;
}

dgf_library dgf_library_with_monomers(dgf_arena *arena, const char *path)
{
    return (dgf_library){.arena = arena, .fetch = path ? fetch : NULL, .source = path};
}
