// Every header of version 0.1, with something that each declared.
#include <peaceable/board.hpp>
#include <peaceable/board_reader.hpp>
#include <peaceable/certificate.hpp>
#include <peaceable/checker.hpp>
#include <peaceable/constructions.hpp>
#include <peaceable/cooling.hpp>
#include <peaceable/drawing_line.hpp>
#include <peaceable/drawing_reader.hpp>
#include <peaceable/embedded.hpp>
#include <peaceable/errors.hpp>
#include <peaceable/exact_family.hpp>
#include <peaceable/geometry.hpp>
#include <peaceable/job.hpp>
#include <peaceable/json.hpp>
#include <peaceable/line_set_reader.hpp>
#include <peaceable/origin.hpp>
#include <peaceable/picture.hpp>
#include <peaceable/portfolio.hpp>
#include <peaceable/published.hpp>
#include <peaceable/reference.hpp>
#include <peaceable/rules.hpp>
#include <peaceable/search_state.hpp>
#include <peaceable/stripes.hpp>
#include <peaceable/symmetry.hpp>
#include <peaceable/table.hpp>
#include <peaceable/tally.hpp>
#include <peaceable/text.hpp>
#include <tuple>

using namespace peaceable;

// External, so that the linker must find them all.
extern const auto kReleased =
    std::tuple(&kind_name, &read_boards, &parse_certificate, &recount, &best_construction, &cooling_passes,
               &read_drawing_line, &read_drawings, &embedded::kPattern, &polish_exactly, &score_line,
               &make_job, &split_json, &take_line_sets, &replay, &latex_file, &deal_round, &upper_bound,
               &reference_swap, &random_words, &supersedes, &lay_stripes, &orbits_of, &format_bfile, &pack,
               &pop_code_point, &signature_text, &utf8);
