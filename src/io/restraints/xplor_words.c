#include "io/restraints/xplor.h"

static void pass_braces(dgf_xplor *x)
{
    long opened = x->reader->text->line;
    size_t depth = 0;
    do {
        depth += (size_t)((*x->at == '{') - (*x->at == '}'));
        x->reader->text->line += *x->at++ == '\n';
    } while (depth > 0 && *x->at);
    x->open_comment = depth > 0 ? opened : 0;
}

static void pass_blanks(dgf_xplor *x, bool line_start)
{
    for (;;) {
        if (*x->at == '{') {
            pass_braces(x);
        } else if (*x->at == '!' ||
                   (line_start && (*x->at == '#' || dgf_starts_with(x->at, "rema")))) {
            x->at += strcspn(x->at, "\n");
        } else if (*x->at && ((unsigned char)*x->at <= ' ' || *x->at == '=')) {
            line_start |= *x->at == '\n';
            x->reader->text->line += *x->at++ == '\n' && x->at[0];
        } else {
            return;
        }
    }
}

void dgf_xplor_advance(dgf_xplor *x)
{
    pass_blanks(x, x->at == x->reader->text->bytes);
    x->ended = !*x->at;
    x->quoted = *x->at == '"';
    x->at += x->quoted;
    size_t length = strcspn(x->at, x->quoted ? "\"\n" : " \t\n()!{=:");
    length += length == 0 && !x->quoted && !x->ended;
    dgf_copy_name(x->word, DGF_MIN(length + 1, sizeof x->word), x->at);
    x->at += length;
    x->at += x->quoted && *x->at == '"';
}

bool dgf_xplor_is(const dgf_xplor *x, const char *keyword)
{
    return !x->quoted && strncasecmp(x->word, keyword, 4) == 0;
}

bool dgf_xplor_take(dgf_xplor *x, const char *keyword)
{
    bool is = dgf_xplor_is(x, keyword);
    if (is)
        dgf_xplor_advance(x);
    return is;
}

bool dgf_xplor_expected(const dgf_xplor *x, const char *what)
{
    const dgf_text *text = x->reader->text;
    if (x->open_comment)
        return dgf_fail_at(x->reader->error, text->path, x->open_comment,
                           "the comment that { opens is never closed");
    return x->ended
               ? dgf_text_fail(text, x->reader->error, "the file ends where %s should be", what)
               : dgf_text_fail(text, x->reader->error, "expected %s, not '%s'", what, x->word);
}
