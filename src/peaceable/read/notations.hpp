// The readers, in the order in which they are asked: from the notation that is most surely recognised to the
// least.
#pragma once

#include "peaceable/read/scan.hpp"

namespace peaceable {

void scan_certificates(Scan& scan);     // {"format": 1, …}
void scan_strings(Scan& scan);          // "B..\n..W\n...\n"
void scan_line_sets(Scan& scan);        // R = {0, 1, 4}
void scan_coordinates(Scan& scan);      // black = [(0, 7), (1, 8)]
void scan_facts(Scan& scan);            // black(0,7), or b[0,7] 1
void scan_markup_tables(Scan& scan);    // <table> and \begin{pmatrix}
void scan_nested_lists(Scan& scan);     // [[1, 0], [0, 2]]
void take_drawings_labels(Scan& scan);  // 8 to 1, and a to h
void scan_number_rows(Scan& scan);      // -1 0 1, or 2.0 0.0 1.0
void scan_drawings(Scan& scan);         // B . . W
void scan_one_line_boards(Scan& scan);  // B....W..., or B../..W/...

// What they have left, and yet looks like a board.
void name_broken_drawings(Scan& scan);
void name_lookalikes(Scan& scan);
void name_queen_lines(Scan& scan);

// One symbol is a 1 × 1 board only where it can be nothing else.
void scan_single_cell(Scan& scan);

// All of those from the markup tables on, which show every cell. It finishes the scan.
void scan_pictures(Scan& scan);
void scan_everything(Scan& scan);

// For readers that find rows of symbols. They are a board if they are square and known, and are refused if
// they are nearly so. Returns false for other rows, such as a table of numbers.
bool offer_rows(Scan& scan, size_t place, const std::vector<std::u32string>& rows);

}  // namespace peaceable
