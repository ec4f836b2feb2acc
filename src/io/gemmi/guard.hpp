/* What the files of the bridge share. */
#ifndef DGF_IO_GEMMI_GUARD_HPP
#define DGF_IO_GEMMI_GUARD_HPP

#include "io/gemmi/bridge.h"

#include <gemmi/cifdoc.hpp>
#include <gemmi/model.hpp>

#include <string_view>

struct dgf_header {
    gemmi::Structure structure; /* without its models */
    gemmi::cif::Block block;    /* an mmCIF file's tables, without those of the atoms */
    std::vector<std::pair<std::string, std::string>> bonds; /* of CONECT, by dgf::atom_key */
};

namespace dgf
{

/* A fault that the bridge itself finds. */
struct BadInput : std::runtime_error {
    BadInput(long at, const std::string &cause) : std::runtime_error(cause), line(at)
    {
    }
    long line;
};

/* Turns the exception in flight into an error, and returns false. */
bool report(const char *path, dgf_error *error) noexcept;

template <typename Work> bool guard(const char *path, dgf_error *error, Work work) noexcept
{
    try {
        work();
        return true;
    } catch (...) {
        return report(path, error);
    }
}

template <typename Pointer> Pointer allocated(Pointer pointer)
{
    if (!pointer)
        throw std::bad_alloc();
    return pointer;
}

/* Hands an object over to an arena. */
template <typename Type> Type *adopt(dgf_arena *arena, Type &&object)
{
    auto release = [](void *owned) { delete static_cast<Type *>(owned); };
    return static_cast<Type *>(
        allocated(dgf_arena_adopt(arena, new Type(std::forward<Type>(object)), release)));
}

/* The names and number in a PDB atom record, which outlast its serial number. */
inline std::string atom_key(const char *record)
{
    std::string key(record + 12, 15);
    key.erase(std::remove(key.begin(), key.end(), ' '), key.end());
    return key;
}

gemmi::cif::Document parse_star(const char *text, size_t size);

/* Walks forward over STAR text that is known to be well formed. */
struct Scanner {
    std::string_view text;
    size_t at = 0;
    int line = 1;

    void advance_to(size_t place);
    /* Over so many bytes, and the blanks and comments after them. */
    void pass(size_t length);
    /* The line on which each row of a loop starts. */
    std::vector<int> row_lines(const gemmi::cif::Item &loop);
};

} // namespace dgf

#endif
