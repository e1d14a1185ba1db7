#include "peaceable/publish/columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "peaceable/publish/decimals.hpp"

namespace peaceable {
namespace {

template <class Fact>
std::string value_cell(const std::optional<Fact>& fact) {
  return fact ? std::to_string(fact->value) : "";
}

template <class Fact>
std::string source_cell(const std::optional<Fact>& fact) {
  return fact ? fact->source : "";
}

// This is a CSV's order, so a new column goes last.
std::vector<Column> all_columns() {
  using Row = const TableRow&;
  return {
      {"board", false, [](Row row) { return kind_title(row.board.kind().with_armies(2)); }},
      {"n", true, [](Row row) { return size_name(row.board); }},
      {"value", true, [](Row row) { return std::to_string(row.value()); }},
      {"black", true, [](Row row) { return row.board.armies == 2 ? std::to_string(row.armies.black) : ""; }},
      {"white", true, [](Row row) { return row.board.armies == 2 ? std::to_string(row.armies.white) : ""; }},
      {"density", true, [](Row row) { return decimals(density(row.board, row.value()), 5); }},
      {"published", true, [](Row row) { return value_cell(row.published); }},
      {"gain", true,
       [](Row row) { return row.published ? std::to_string(row.value() - row.published->value) : ""; }},
      {"upper_bound", true, [](Row row) { return value_cell(row.upper_bound); }},
      {"status", false, [](Row row) { return row.status(); }},
      {"source", false, [](Row row) { return source_cell(row.published); }},
      {"how_found", false, [](Row row) { return row.how; }},
      {"upper_bound_source", false, [](Row row) { return source_cell(row.upper_bound); }},
      {"best_known", true, [](Row row) { return value_cell(row.known); }},
      {"best_known_source", false, [](Row row) { return source_cell(row.known); }},
      {"standing", false, [](Row row) { return row.standing(); }},
      {"armies", true, [](Row row) { return std::to_string(row.board.armies); }}};
}

}  // namespace

std::string Column::title() const {
  std::string words = name;
  std::ranges::replace(words, '_', ' ');
  return words;
}

std::vector<std::string> table_column_names() {
  std::vector<std::string> names;
  std::ranges::transform(all_columns(), std::back_inserter(names), &Column::name);
  return names;
}

std::vector<Column> columns_named(const std::vector<std::string>& names) {
  std::vector<Column> all = all_columns();
  if (names.empty()) return all;
  std::vector<Column> chosen;
  for (const std::string& name : names) {
    const auto column = std::ranges::find(all, name, &Column::name);
    if (column == all.end())
      throw InputError(
          fmt::format("unknown column '{:.40}': use {}", name, fmt::join(table_column_names(), ", ")));
    chosen.push_back(*column);
  }
  return chosen;
}

std::string credits_of(const TableRow& row) {
  std::string source = source_cell(row.published);
  if (source_cell(row.upper_bound) != kOwnProof) return source;
  return source + (source.empty() ? "" : "; ") + kOwnProof;
}

}  // namespace peaceable
