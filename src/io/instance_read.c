#include "io/instance.h"

#include "base/limits.h"
#include "chem/roles.h"
#include "io/matrix.h"

enum { MOST_COLUMNS = 10 };

typedef struct {
    int point;
    dgf_vec3 position;
    long line;
} fixing;

typedef struct {
    dgf_text *text;
    dgf_problem *problem;
    dgf_arena *scratch;
    dgf_model atoms; /* by index; those not named yet have no name */
    DGF_ARRAY(fixing) fixings;
    int columns; /* of the first distance */
    bool guess_residues;
} reader;

static bool read_index(reader *r, const char *word, int *point, dgf_error *error)
{
    bool whole = dgf_parse_int(word, point);
    if (whole ? *point > DGF_MAX_ATOMS : !word[strspn(word, "0123456789")])
        return dgf_text_fail(r->text, error, "index %.30s: the limit is 2 million atoms", word);
    if (!whole)
        return dgf_text_fail(r->text, error, "index '%.60s' is not a whole number", word);
    if (*point < 1)
        return dgf_text_fail(r->text, error, "index %d: indices start at 1", *point);
    r->problem->point_count = DGF_MAX(r->problem->point_count, *point);
    --*point;
    return true;
}

static dgf_atom *atom_at(reader *r, int point)
{
    size_t count = (size_t)point + 1;
    if (!DGF_RESERVE(r->scratch, r->atoms, count))
        return NULL;
    for (; r->atoms.count < count; r->atoms.count++)
        r->atoms.items[r->atoms.count] = (dgf_atom){.occupancy = 1};
    return &r->atoms.items[point];
}

/* A lone '.' is an empty name, and %XX a byte that could not stand in a word. */
static bool read_name(const reader *r, const char *word, char *name, size_t size, dgf_error *error)
{
    static const char hex[] = "0123456789ABCDEF";
    size_t used = 0;
    for (const char *c = dgf_equal(word, ".") ? "" : word; *c; used++) {
        if (used + 1 == size)
            return dgf_text_fail(r->text, error, "the name '%.60s' is longer than %zu characters",
                                 word, size - 1);
        bool escaped = *c == '%' && strspn(c + 1, hex) >= 2 && c[1] == '2';
        name[used] = (char)(escaped ? 32 + (strchr(hex, c[2]) - hex) : *c);
        c += escaped ? 3 : 1;
    }
    return true;
}

static bool read_atom(reader *r, char **word, int count, dgf_error *error)
{
    int point = 0;
    if (count != 6 && count != 7)
        return dgf_text_fail(r->text, error,
                             "expected: atom INDEX CHAIN NUMBER RESIDUE NAME ELEMENT");
    if (!read_index(r, word[1], &point, error))
        return false;
    dgf_atom *atom = atom_at(r, point);
    if (!atom)
        return dgf_fail_memory(error);
    if (atom->element[0])
        return dgf_text_fail(r->text, error, "atom %d is named twice", point + 1);
    if (!dgf_parse_residue_number(word[3], &atom->residue_number, &atom->insertion))
        return dgf_text_fail(r->text, error, "'%.60s' is not a residue number", word[3]);
    if (!read_name(r, word[2], atom->chain, sizeof atom->chain, error) ||
        !read_name(r, word[4], atom->residue_name, sizeof atom->residue_name, error) ||
        !read_name(r, word[5], atom->name, sizeof atom->name, error))
        return false;
    if (count == 6)
        dgf_guess_element(atom, false);
    else if (!dgf_set_element(atom, word[6]))
        return dgf_text_fail(r->text, error, "'%.60s' is not an element", word[6]);
    return true;
}

static bool read_fixed(reader *r, char **word, int count, dgf_error *error)
{
    fixing f = {.line = r->text->line};
    if (count != 5)
        return dgf_text_fail(r->text, error, "expected: fixed INDEX X Y Z");
    return read_index(r, word[1], &f.point, error) &&
           dgf_text_number(r->text, word[2], "coordinate", &f.position.x, error) &&
           dgf_text_number(r->text, word[3], "coordinate", &f.position.y, error) &&
           dgf_text_number(r->text, word[4], "coordinate", &f.position.z, error) &&
           dgf_had_memory(DGF_PUSH(r->scratch, r->fixings, f), error);
}

/* MD-jeep: i j [residue numbers] lower upper, two atom names, two residue names. */
static bool read_mdjeep_names(reader *r, char **word, int count, const int *points,
                              dgf_error *error)
{
    r->guess_residues = count == 8;
    for (int end = 0; end < 2; end++) {
        dgf_atom *atom = atom_at(r, points[end]);
        if (!atom)
            return dgf_fail_memory(error);
        if (atom->element[0])
            continue;
        if ((count == 10 && !dgf_text_int(r->text, word[2 + end], "residue number",
                                          &atom->residue_number, error)) ||
            !read_name(r, word[count - 4 + end], atom->name, sizeof atom->name, error) ||
            !read_name(r, word[count - 2 + end], atom->residue_name, sizeof atom->residue_name,
                       error))
            return false;
        DGF_SET_NAME(atom->chain, "A");
        dgf_guess_element(atom, false);
    }
    return true;
}

static bool check_columns(reader *r, char **word, int count, dgf_error *error)
{
    double number = 0;
    bool named = (count == 8 || count == 10) && !dgf_parse_number(word[count - 4], &number);
    if (count < 3 || (count > 5 && !named))
        return dgf_text_fail(r->text, error,
                             "%d column%s; expected 'i j distance' or 'i j lower upper [weight]'%s",
                             count, dgf_plural((size_t)count),
                             strchr(word[0], ',') ? ", with blanks between them" : "");
    r->columns = r->columns ? r->columns : count;
    if (count != r->columns && DGF_MAX(count, r->columns) > 5)
        return dgf_text_fail(r->text, error, "%d columns, after lines of %d", count, r->columns);
    return true;
}

static bool read_distance(reader *r, char **word, int count, dgf_error *error)
{
    int ends[2] = {0}, at = count == 10 ? 4 : 2;
    double lower = 0, upper = 0, weight = 1;
    if (!check_columns(r, word, count, error) || !read_index(r, word[0], &ends[0], error) ||
        !read_index(r, word[1], &ends[1], error) ||
        !dgf_text_number(r->text, word[at], "distance", &lower, error))
        return false;
    upper = lower;
    if ((count > 3 && !dgf_text_number(r->text, word[at + 1], "upper bound", &upper, error)) ||
        (count == 5 && !dgf_text_number(r->text, word[4], "weight", &weight, error)) ||
        (count > 5 && !read_mdjeep_names(r, word, count, ends, error)))
        return false;
    if (ends[0] == ends[1])
        return dgf_text_fail(r->text, error, "a distance from point %d to itself", ends[0] + 1);
    if (!dgf_problem_add_distance(r->problem, ends[0], ends[1], lower, upper, weight, error))
        return dgf_error_locate(error, r->text->path, r->text->line);
    r->problem->distances.items[r->problem->distances.count - 1].line = (int)r->text->line;
    return true;
}

static bool read_line(reader *r, char *line, dgf_error *error)
{
    int format = 0;
    if (line[0] == '#' && dgf_starts_with(line, DGF_INSTANCE_HEADING) &&
        dgf_parse_int(dgf_trim(line + strlen(DGF_INSTANCE_HEADING)), &format) &&
        format > DGF_INSTANCE_FORMAT)
        return dgf_text_fail(r->text, error, "format %d needs a later release of dgfold", format);
    char *word[MOST_COLUMNS], *comment = strchr(line, '#');
    if (comment)
        *comment = '\0';
    int count = dgf_split(line, "", word, MOST_COLUMNS);
    if (count == 0)
        return true;
    if (!dgf_is_letter(word[0][0]))
        return read_distance(r, word, count, error);
    if (dgf_among(word[0], "atom"))
        return read_atom(r, word, count, error);
    if (dgf_among(word[0], "fixed"))
        return read_fixed(r, word, count, error);
    return dgf_text_fail(r->text, error,
                         "a line starts with an index, 'atom' or 'fixed', not '%.60s'", word[0]);
}

static bool apply_fixings(const reader *r, dgf_error *error)
{
    DGF_EACH (f, r->fixings) {
        if (dgf_is_fixed(r->problem, f->point) &&
            dgf_gap(r->problem->position[f->point], f->position) > 0)
            return dgf_fail_at(error, r->text->path, f->line, "point %d is fixed in two places",
                               f->point + 1);
        if (!dgf_problem_fix_point(r->problem, f->point, f->position, error))
            return dgf_error_locate(error, r->text->path, f->line);
    }
    return true;
}

/* Where a list gives no residue numbers, a residue ends when its name changes or an atom's
 * repeats. */
static void count_residues(dgf_model *atoms)
{
    dgf_span residue = {atoms, 0, 0};
    for (int number = 1; residue.end < (int)atoms->count; residue.end++) {
        dgf_atom *atom = &atoms->items[residue.end];
        if (residue.end - residue.first > 200 || dgf_find_atom(residue, atom->name) >= 0 ||
            !dgf_equal(atom->residue_name, atoms->items[residue.first].residue_name)) {
            residue.first = residue.end;
            number++;
        }
        atom->residue_number = number;
    }
}

static bool apply_names(reader *r, dgf_error *error)
{
    if (r->atoms.count == 0)
        return true;
    for (int i = 0; i < r->problem->point_count; i++) {
        if (i < (int)r->atoms.count && r->atoms.items[i].element[0])
            continue;
        dgf_note(&r->problem->notes,
                 "%s: point %d has no atom name, so the other names are not used", r->text->path,
                 i + 1);
        return true;
    }
    if (r->guess_residues)
        count_residues(&r->atoms);
    return dgf_had_memory(dgf_problem_name_points(r->problem, r->atoms.items), error);
}

static bool read_lines(dgf_text *text, dgf_problem *problem, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    reader r = {.text = text, .problem = problem, .scratch = &scratch};
    problem->source = dgf_arena_string(&problem->arena, text->path);
    size_t likely = DGF_MIN(text->size / 24, DGF_MAX_DISTANCES); /* saves growing the list */
    if (!DGF_RESERVE(&problem->arena, problem->distances, likely))
        return dgf_fail_memory(error);
    for (char *line = NULL; (line = dgf_text_line(text));)
        if (!read_line(&r, line, error))
            return false;
    if (problem->point_count == 0)
        return dgf_fail_at(error, text->path, 0, "no distances in the file");
    return apply_fixings(&r, error) && apply_names(&r, error) &&
           dgf_had_memory(!problem->arena.failed, error);
}

dgf_problem *dgf_instance_parse(dgf_text *text, dgf_error *error)
{
    dgf_problem *problem = dgf_problem_new(0, error);
    if (problem && read_lines(text, problem, error))
        return problem;
    dgf_problem_free(problem);
    return NULL;
}

dgf_problem *dgf_problem_read(const char *path, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_text text;
    dgf_problem *problem = NULL;
    if (!dgf_text_load(&scratch, path, &text, error) ||
        (!dgf_is_npy(&text) && !dgf_text_decode(&scratch, &text, error)))
        return NULL;
    if (dgf_matrix_as_instance(&text, &problem, error))
        return problem;
    if (dgf_starts_with(text.bytes, "HEADER") || dgf_starts_with(text.bytes, "data_")) {
        dgf_fail_at(error, text.path, 1,
                    "this is no distance list; 'dgfold make cutoff' makes one from a structure");
        return NULL;
    }
    return dgf_instance_parse(&text, error);
}

bool dgf_problem_name_points(dgf_problem *problem, const dgf_atom *atoms)
{
    dgf_structure *names = dgf_structure_in(&problem->arena);
    dgf_model *model =
        names ? dgf_structure_add_model(names, atoms, (size_t)problem->point_count) : NULL;
    if (!model)
        return false;
    DGF_EACH_RESIDUE (residue, model) {
        const char *name = model->items[residue.first].residue_name;
        bool standard = dgf_is_amino_acid(name) || dgf_is_nucleotide(name);
        bool links = dgf_find_atom(residue, "O3'") >= 0 ||
                     (dgf_find_atom(residue, "CA") >= 0 && dgf_find_atom(residue, "N") >= 0);
        for (int i = residue.first; i < residue.end; i++) {
            model->items[i].role = standard || links ? DGF_POLYMER : DGF_LIGAND;
            model->items[i].hetero = !standard || dgf_among(name, "MSE ACE NH2");
        }
    }
    problem->atoms = names;
    return true;
}
