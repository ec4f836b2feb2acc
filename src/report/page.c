/* The HTML report: the verdict as text, then page.html, the data as JSON, and page.js to draw it.
 */
#include "base/output.h"
#include "base/words.h"
#include "chem/preferences.h"
#include "report/drawing.h"

extern const unsigned char dgf_page_markup[], dgf_page_script[];

enum { REGION_SIDE = 72 };

static json_t *regions_json(void)
{
    char cells[REGION_SIDE * REGION_SIDE + 1] = "";
    for (int phi = 0; phi < REGION_SIDE; phi++)
        for (int psi = 0; psi < REGION_SIDE; psi++)
            cells[phi * REGION_SIDE + psi] =
                (char)('0' + dgf_backbone_region(dgf_general_backbone_map(),
                                                 M_PI * ((2.0 * phi + 1) / REGION_SIDE - 1),
                                                 M_PI * ((2.0 * psi + 1) / REGION_SIDE - 1)));
    return json_string(cells);
}

/* Triples: the residue's index, phi and psi. */
static json_t *angles_json(const dgf_ensemble *e)
{
    json_t *list = json_array();
    int models = 0;
    while (models < e->model_count && e->models[models]->ligand == e->models[0]->ligand)
        models++;
    for (int k = 0; k < e->residue_count; k++)
        for (int m = 0; e->residues[k]->phi && m < models; m++)
            list = dgf_json_push(list, json_pack("[iii]", k, (int)lround(e->residues[k]->phi[m]),
                                                 (int)lround(e->residues[k]->psi[m])));
    return list;
}

static json_t *data_json(const dgf_ensemble *e)
{
    json_t *contacts = json_array();
    for (int k = 0; k < e->contact_count; k++)
        contacts =
            dgf_json_push(contacts, json_pack("[iii]", e->contacts[k]->first,
                                              e->contacts[k]->second, e->contacts[k]->restraints));
    return dgf_json_join(dgf_ensemble_json(e),
                         json_pack("{ss so so so so}", "job", e->job, "contacts", contacts,
                                   "angles", angles_json(e), "regions", regions_json(), "drawing",
                                   dgf_drawing_json(e)));
}

/* No '<' may reach a script element, or a name could close it. */
static int write_json(const char *bytes, size_t count, void *output)
{
    for (size_t k = 0; k < count; k++)
        if (bytes[k] == '<')
            dgf_output_text(output, "\\u003c");
        else
            dgf_output_bytes(output, bytes + k, 1);
    return 0;
}

static void write_escaped(dgf_output *output, const char *text)
{
    for (; *text; text++)
        if (strchr("<>&\"'", *text))
            dgf_output_format(output, "&#%d;", *text);
        else
            dgf_output_bytes(output, text, 1);
}

static void write_verdict(dgf_output *output, const dgf_ensemble *e)
{
    const char *verdict = !e->met                                 ? "The restraints are not met"
                          : e->distance_count + e->dihedral_count ? "The restraints are met"
                                                                  : "Done, without restraints";
    dgf_output_format(output,
                      "<header class=\"%s\">\n<h1>%s%s</h1>\n<p>dgfold %s, <b>%s</b>: %d model%s "
                      "of %d atoms, from %d distance and %d dihedral restraints",
                      e->met ? "met" : "unmet", verdict,
                      e->status == DGF_STOPPED ? ", but the run was stopped early" : "", e->job,
                      dgf_status_name(e->status), e->model_count,
                      dgf_plural((size_t)e->model_count), e->atom_count, e->distance_count,
                      e->dihedral_count);
    if (e->model_count > 1 && e->ligand_count <= 1)
        dgf_output_format(output, "; precision %.2f &Aring;", e->precision);
    dgf_output_text(output, ".</p>\n<ul>\n");
    for (size_t k = 0; k < dgf_notes_count(e->notes); k++) {
        dgf_output_text(output, "<li>");
        write_escaped(output, dgf_notes_get(e->notes, k));
        dgf_output_text(output, "</li>\n");
    }
    dgf_output_text(output, "</ul>\n</header>\n");
}

static bool write_page(dgf_output *output, const void *content, dgf_error *error)
{
    const char *markup = (const char *)dgf_page_markup, *body = strstr(markup, "<main>");
    json_t *data = data_json(content);
    dgf_output_bytes(output, markup, (size_t)(body - markup));
    write_verdict(output, content);
    dgf_output_text(output, body);
    dgf_output_text(output, "<script type=\"application/json\" id=\"data\">");
    bool ok =
        data && json_dump_callback(data, write_json, output,
                                   JSON_COMPACT | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(6)) == 0;
    json_decref(data);
    dgf_output_text(output, "</script>\n<script>\n");
    dgf_output_text(output, (const char *)dgf_page_script);
    dgf_output_text(output, "</script>\n</body>\n</html>\n");
    return dgf_had_memory(ok, error);
}

bool dgf_ensemble_write_report(const dgf_ensemble *ensemble, const char *path, dgf_error *error)
{
    return dgf_write_file(path, write_page, ensemble, error);
}
