#include "io/gemmi/guard.hpp"

#include <gemmi/cif.hpp>

#include <charconv>

const char *dgf_scan_double(const char *first, const char *end, double *value)
{
    auto result = std::from_chars(first, end, *value);
    return result.ec == std::errc() ? result.ptr : nullptr;
}

namespace
{

/* Gemmi gives the line as "Problem in line 12: cause", ":12:3(45): cause" or ":12 in block: cause".
 */
long take_line(const char *&message)
{
    for (const char *start : {"Problem in line ", ":"})
        if (std::strncmp(message, start, std::strlen(start)) == 0) {
            long line = std::strtol(message + std::strlen(start), nullptr, 10);
            const char *cause = std::strstr(message, ": ");
            message = cause ? cause + 2 : message;
            return line;
        }
    return 0;
}

} // namespace

bool dgf::report(const char *path, dgf_error *error) noexcept
{
    try {
        throw;
    } catch (const std::bad_alloc &) {
        return dgf_fail_memory(error);
    } catch (const BadInput &bad) {
        return dgf_fail_at(error, path, bad.line, "%s", bad.what());
    } catch (const std::exception &other) {
        const char *message = other.what();
        long line = take_line(message);
        if (std::strcmp(message, "parse error") == 0)
            message = "broken STAR or CIF syntax: a stray word, an open quote, or a file cut short";
        return dgf_fail_at(error, path, line, "%s", message);
    } catch (...) {
        return dgf_fail_at(error, path, 0, "Gemmi failed without giving a cause");
    }
}

gemmi::cif::Document dgf::parse_star(const char *text, size_t size)
{
    /* Without the checks of cif::read_memory, which refuse some files of the archive. */
    tao::pegtl::memory_input<> input(text, size, "");
    gemmi::cif::Document document;
    gemmi::cif::parse_input(document, input);
    return document;
}

void dgf::Scanner::advance_to(size_t place)
{
    place = std::min(place, text.size());
    line += static_cast<int>(std::count(text.begin() + at, text.begin() + place, '\n'));
    at = place;
}

void dgf::Scanner::pass(size_t length)
{
    advance_to(text.find_first_not_of(" \t\n", at + length));
    while (at < text.size() && text[at] == '#')
        advance_to(text.find_first_not_of(" \t\n", text.find('\n', at)));
}

std::vector<int> dgf::Scanner::row_lines(const gemmi::cif::Item &loop)
{
    while (line < loop.line_number && at < text.size())
        advance_to(std::min(text.find('\n', at), text.size()) + 1);
    pass(0);
    pass(std::strlen("loop_"));
    for (const std::string &tag : loop.loop.tags)
        pass(tag.size());
    std::vector<int> lines;
    for (size_t k = 0; k < loop.loop.values.size(); k++) {
        if (k % loop.loop.width() == 0)
            lines.push_back(line);
        pass(loop.loop.values[k].size());
    }
    return lines;
}
