// Density against n.
#pragma once

#include "peaceable/publish/figure.hpp"
#include "peaceable/publish/table.hpp"

namespace peaceable {

// A plot for each kind of board among the rows, with the lines that hold for that kind. With no rows it is
// that of the odd tori.
std::vector<Figure> density_plots(const std::vector<TableRow>& rows);

}  // namespace peaceable
