/* From Gemmi's document to plain tables. */
#include "io/gemmi/guard.hpp"

#include <deque>

namespace cif = gemmi::cif;

namespace
{

struct Table {
    std::string frame, category;
    std::vector<const char *> tags, values;
    std::vector<int> lines;
    bool looped = false;
};

/* Owns what the tables point to. */
struct Store {
    cif::Document document;
    std::deque<Table> tables;
};

const char *unquoted(std::string &value)
{
    if (cif::is_null(value) || value[0] == '\'' || value[0] == '"' || value[0] == ';')
        value = cif::as_string(value);
    return value.c_str();
}

std::string category_of(const std::string &tag)
{
    return tag.substr(0, tag.find('.'));
}

const char *after_dot(const std::string &tag)
{
    return tag.c_str() + (tag.find('.') + 1);
}

void collect(cif::Block &block, dgf::Scanner &scanner, std::deque<Table> &tables, int shift)
{
    for (cif::Item &item : block.items) {
        if (item.type == cif::ItemType::Frame) {
            collect(item.frame, scanner, tables, shift);
        } else if (item.type == cif::ItemType::Loop && !item.loop.values.empty()) {
            tables.push_back({block.name,
                              category_of(item.loop.tags[0]),
                              {},
                              {},
                              scanner.row_lines(item),
                              true});
            for (int &line : tables.back().lines)
                line += shift;
            for (const std::string &tag : item.loop.tags)
                tables.back().tags.push_back(after_dot(tag));
            for (std::string &value : item.loop.values)
                tables.back().values.push_back(unquoted(value));
        } else if (item.type == cif::ItemType::Pair && !item.pair[1].empty()) {
            std::string category = category_of(item.pair[0]);
            if (tables.empty() || tables.back().looped || tables.back().frame != block.name ||
                tables.back().category != category)
                tables.push_back({block.name, category, {}, {}, {item.line_number + shift}, false});
            tables.back().tags.push_back(after_dot(item.pair[0]));
            tables.back().values.push_back(unquoted(item.pair[1]));
        }
    }
}

} // namespace

bool dgf_gemmi_read_star(dgf_arena *arena, const dgf_text *text, dgf_tables *tables,
                         dgf_error *error)
{
    return dgf::guard(text->path, error, [&] {
        dgf::Scanner scanner{{text->bytes + text->at, text->size - text->at}};
        Store *store =
            dgf::adopt(arena, Store{dgf::parse_star(scanner.text.data(), scanner.text.size()), {}});
        for (cif::Block &block : store->document.blocks)
            collect(block, scanner, store->tables, static_cast<int>(text->line));
        tables->count = tables->capacity = 0;
        tables->items = dgf::allocated(static_cast<dgf_table *>(
            dgf_arena_alloc(arena, store->tables.size() + 1, sizeof(dgf_table))));
        for (Table &table : store->tables)
            tables->items[tables->count++] = {table.frame.c_str(),
                                              table.category.c_str(),
                                              table.tags.data(),
                                              table.values.data(),
                                              table.lines.data(),
                                              static_cast<int>(table.tags.size()),
                                              static_cast<int>(table.lines.size())};
    });
}
