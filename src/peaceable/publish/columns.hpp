// The columns that a table can have, for each format to choose from.
#pragma once

#include "peaceable/publish/table.hpp"

namespace peaceable {

struct Column {
  std::string name;  // "upper_bound"
  bool numeric;
  std::string (*cell)(const TableRow&);  // which may hold anything, so each format escapes it

  std::string title() const;  // "upper bound"
};

// With no names, all of them. Throws InputError for a name that none has.
std::vector<Column> columns_named(const std::vector<std::string>& names);

// Whom a row credits, where only the source's column is there to do so.
std::string credits_of(const TableRow& row);

std::string text_table(const std::vector<TableRow>& rows, const TableStyle& style);
std::string latex_table(const std::vector<TableRow>& rows, const TableStyle& style);

}  // namespace peaceable
