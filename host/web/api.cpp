#include "host/web/api.hpp"

#include <fmt/format.h>

#include <climits>
#include <set>

#include "host/engine/store/board_files.hpp"
#include "host/web/editing.hpp"
#include "host/web/frames.hpp"
#include "kernels/search/cpu/cpu_backend.hpp"
#include "peaceable/board/geometry.hpp"
#include "peaceable/board/incidence.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/constructions/stripes.hpp"
#include "peaceable/publish/picture_file.hpp"
#include "peaceable/publish/picture_layout.hpp"
#include "peaceable/publish/plot.hpp"
#include "peaceable/read/lines_file.hpp"
#include "peaceable/search/reference.hpp"
#include "peaceable/text/numbers.hpp"

namespace peaceable {
namespace {

constexpr int kMaxPageSide = 512;
constexpr int kMaxRecordSide = 1024;  // to look at, not to change
constexpr int kMaxSearchSeconds = 300;
constexpr int kPatternSide = 255;

// The board on the page. It may hold fewer queens than its colouring has room for.
struct PageBoard {
  Position queens;
  std::optional<Certificate> certificate{};

  Certificate certify() const {
    const ReadBoard read = judge_drawing(queens, {queens.board.kind()});
    if (read.verdict.attack) throw CheckError("not peaceful: " + describe(*read.verdict.attack));
    return certificate ? *certificate : read.certify();
  }
};

PageBoard page_board(const Certificate& given) {
  const Certificate certificate =
      given.board().is_pattern()
          ? best_stripes(given.colouring(), side_to_draw(given.colouring(), kPatternSide))
          : given;
  return {position_of(certificate.colouring()), certificate};
}

// By army. The page has two armies as B and W.
std::string symbols_of(Board board) {
  std::string symbols = ".";
  for (int army = 1; army <= board.armies; ++army) symbols += letter_of(army);
  return board.armies == 2 ? ".BW" : symbols;
}

// In a request "cells" are the queens, so a user's own lines are named by "lines_id" alone, or typed as
// "lines_text".
Board board_in(const Json& request, int max_side) {
  const int armies = request.contains("armies") ? integer_member(request, "armies", 2, kMaxArmies) : 2;
  if (request.contains("lines_text"))
    return board_of_lines(parse_lines(string_member(request, "lines_text")), armies);
  if (request.contains("lines_id")) {
    BoardKind kind = BoardKind(Surface::kLines).with_armies(armies);
    kind.lines_id = to_number<uint32_t>(string_member(request, "lines_id"), 16).value_or(0);
    return given_board(kind);
  }
  const auto side = [&](const char* name) { return integer_member(request, name, 1, max_side); };
  const Board board = {
      parse_kind(string_member(request, "board")).with_armies(armies),
      request.contains("rows") ? BoardSize(side("rows"), side("columns")) : BoardSize(side("n"))};
  if (board.is_general()) require_board(board);
  return board;
}

// With no "cells" the board is empty.
PageBoard requested_board(const Json& request) {
  const Board board = board_in(request, request.contains("cells") ? kMaxSide : kMaxPageSide);
  if (board.is_pattern()) throw InputError("the page has boards of queens only");
  if (!board.is_general() && board.side() > kMaxPageSide)
    throw InputError(fmt::format(
        "past n = {} the page only shows a board: save its certificate for the program", kMaxPageSide));
  PageBoard page = {Position(board)};
  if (!request.contains("cells")) return page;
  const std::string cells = string_member(request, "cells");
  const std::string symbols = symbols_of(board);
  if (std::ssize(cells) != board.cells() || cells.find_first_not_of(symbols) != std::string::npos)
    throw InputError(fmt::format("\"cells\" must be {} of the characters {}", board.cells(), symbols));
  std::ranges::transform(cells, page.queens.cells.begin(), [&](char c) { return symbols.find(c); });
  return page;
}

// What the page needs to draw any board as a picture does.
Json layout_json(const Position& queens) {
  const PictureLayout layout(queens);
  Json json = {{"rows", layout.rows},
               {"columns", layout.columns},
               {"margin", layout.margin},
               {"arrows", layout.arrows}};
  for (int army = 1; army <= queens.board.armies; ++army) {
    json["colours"][std::string(1, symbols_of(queens.board)[army])] = {
        fmt::format("#{:06x}", army_colour(army)), fmt::format("#{:06x}", letter_colour(army))};
  }
  return json;
}

// Every board that reaches the page goes through the checker here.
Json page_json(const PageBoard& page, RecordList& records, int max_side = kMaxPageSide) {
  const Board board = page.queens.board;
  if (!board.is_general() && board.side() > max_side)
    throw InputError(fmt::format("the page shows boards up to n = {}", max_side));
  const Certificate certificate = page.certify();
  const ArmySizes sizes = judge_drawing(page.queens, {board.kind()}).verdict.sizes;
  std::optional<Known> best = best_known(board);
  if (const std::optional<int> stored = records.value_of(board); stored && (!best || *stored > best->value))
    best = {*stored, "this store"};
  const std::string symbols = symbols_of(board);
  std::string cells;
  for (const uint8_t army : page.queens.cells) cells += symbols[army];
  Json json = board_json(board);
  json.update(sizes_json(board, sizes));
  json.update({{"name", board_name(board)},
               {"stem", board_stem(board)},
               {"cells", cells},
               {"layout", layout_json(page.queens)},
               {"value", smallest(sizes)},
               {"best_known", best ? Json{{"value", best->value}, {"source", best->source}} : Json()},
               {"new_record", is_new_record(board, smallest(sizes))},
               {"certificate", certificate_text(certificate)}});
  return json;
}

int army_in(const Json& request, Board board) {
  const std::string name = string_member(request, "army");
  for (int army = 1; army <= board.armies; ++army) {
    if (name == (board.armies > 2 ? std::string(1, letter_of(army)) : army == 1 ? "black" : "white"))
      return army;
  }
  throw InputError(board.armies == 2 ? "\"army\" must be black or white"
                                     : "\"army\" must be the letter of an army");
}

int cell_in(const Json& request, const Position& queens) {
  const PictureLayout layout(queens);
  const int row = integer_member(request, "row", 0, layout.rows - 1);
  return row * layout.columns + integer_member(request, "column", 0, layout.row_length(row) - 1);
}

PageBoard edit(const Json& request) {
  PageBoard page = requested_board(request);
  const Board board = page.queens.board;
  const std::string action = string_member(request, "action");
  if (action == "new") return page;
  if (action == "exchange") return {rotate_armies(page.queens)};
  const int cell = cell_in(request, page.queens);
  const int army = army_in(request, board);
  if (action == "toggle") return {toggle_queen(page.queens, army, cell)};
  if (action != "swap") throw InputError("\"action\" must be new, toggle, swap or exchange");
  return {swap_on_line(page.queens, army, cell, integer_member(request, "family", 0, kFamilies - 1))};
}

// The cells that share a line with one.
Json reach(const Json& request) {
  const Position empty(board_in(request, kMaxSide));
  if (!empty.board.is_general()) throw InputError("the page finds these lines itself");
  const auto incidence = incidence_of(empty.board);
  std::set<int> cells;
  for (const int line : incidence->lines_through[cell_in(request, empty)])
    cells.insert(incidence->cells_on[line].begin(), incidence->cells_on[line].end());
  return {{"cells", cells}};
}

PageBoard build(const Json& request) {
  const std::string name = string_member(request, "name");
  const int n = integer_member(request, "n", 1, kMaxPageSide);
  if (!request.contains("from")) return page_board(construct(name, n));
  return page_board(construct(name, n, requested_board(request["from"]).certify().colouring()));
}

Json trace_json(const Trace& trace, RecordList& records) {
  Json json = page_json(page_board(trace.start), records);
  json["trace"] = frames_json(trace);
  return json;
}

Trace run_swap_restart(const Json& request) {
  const PageBoard board = requested_board(request);
  require_tuned(board.queens.board, "watching swaps");
  Job job = make_job(board.queens.board, Method::kSwap,
                     request.contains("seed") ? integer_member(request, "seed", 0, INT_MAX) : 1);
  if (request.contains("cells")) job.starts = {board.certify().colouring()};
  return make_trace(swap_start(job, 0), swap_path(job, 0).lines);
}

Json read_pasted(const Json& request, RecordList& records) {
  const FileReading reading = read_boards_or_trace(
      string_member(request, "text"),
      {request.contains("board") ? std::optional(parse_kind(string_member(request, "board")))
                                 : std::nullopt});
  if (reading.trace) return trace_json(*reading.trace, records);
  const auto& [boards, unread, warnings] = static_cast<const Reading&>(reading);
  if (boards.empty()) require_all_read(unread);
  const int count = static_cast<int>(boards.size());
  const ReadBoard& read =
      boards[request.contains("index") ? integer_member(request, "index", 1, count) - 1 : 0];
  const Certificate certificate = read.certify();
  Json json = page_json(read.certificate ? page_board(certificate) : PageBoard{read.position(), certificate},
                        records);
  json["boards"] = count;
  for (const auto& [name, remarks] : {std::pair{"unread", &unread}, {"warnings", &warnings}}) {
    json[name] = Json::array();
    for (const Remark& remark : *remarks) json[name].push_back(remark.with_line());
  }
  return json;
}

Reply picture(const Json& request) {
  const PageBoard board = requested_board(request);
  board.certify();
  return {picture_file(board.queens, std::string(".").append(string_member(request, "format"))),
          "application/octet-stream"};
}

Reply start_search(const Json& request, LiveSearch& search) {
  const PageBoard board = requested_board(request);
  Request wanted = {{board.queens.board.size()}, board.queens.board.kind()};
  wanted.budget.seconds = integer_member(request, "seconds", 1, kMaxSearchSeconds);
  if (request.contains("seed")) wanted.seed = integer_member(request, "seed", 0, INT_MAX);
  if (request.contains("cells")) {
    // On a tuned board `auto` would soon leave the user's board for a construction.
    if (!board.queens.board.is_general()) wanted.strategy = Strategy::kAnneal;
    wanted.from = {board.certify()};
  }
  const std::optional<int> number = search.start(std::move(wanted));
  if (!number) return error_reply(429, "a search is already running: stop it, or wait for it");
  return {json_text({{"search", *number}})};
}

// The board is sent only if it is better than the one that the page has.
Json search_status(const Json& request, LiveSearch& search, RecordList& records) {
  const LiveSearch::Status status = search.status();
  Json json = {{"search", status.number},
               {"running", status.running},
               {"backend", search.backend()},
               {"restarts", status.progress.restarts},
               {"seconds_left", status.progress.seconds_left}};
  const int shown = request.contains("above") ? integer_member(request, "above", -1, INT_MAX) : -1;
  if (status.best && status.best->value() > shown)
    json["best"] = page_json(page_board(*status.best), records);
  if (!status.error.empty()) json["fault"] = status.error;
  return json;
}

// By its file's name, or as any other board.
Board record_in(const Json& request) {
  if (!request.contains("stem")) return board_in(request, kMaxRecordSide);
  const std::optional<Board> board = board_of_stem(string_member(request, "stem"));
  if (!board) throw InputError("no board has that name");
  return *board;
}

Reply answer(const std::function<Reply()>& work) {
  try {
    return work();
  } catch (const InputError& error) {
    return error_reply(400, error.what());
  } catch (const CheckError& error) {
    return error_reply(422, error.what());
  } catch (const std::exception& error) {
    return error_reply(500, error.what());
  }
}

}  // namespace

Reply error_reply(int status, const std::string& message) {
  return {json_text({{"error", message}}), "application/json", status};
}

Reply Api::get(const std::string& name) {
  return answer([&]() -> Reply {
    if (name == "plot.svg") return {figures_svg(density_plots(records_.list().rows)), "image/svg+xml"};
    if (name != "records") return error_reply(404, "no such route");
    const auto [rows, problems] = records_.list();
    Json table = parse_json(format_table(rows, "json"));
    for (size_t i = 0; i < rows.size(); ++i)
      table[i].update({{"name", board_name(rows[i].board)}, {"stem", board_stem(rows[i].board)}});
    return {json_text({{"rows", table}, {"problems", problems}})};
  });
}

Reply Api::post(const std::string& name, const std::string& body) {
  return answer([&]() -> Reply {
    const Json request = parse_json(body);
    const auto board_reply = [&](const PageBoard& board) {
      return Reply{json_text(page_json(board, records_))};
    };
    if (name == "record") {
      const Board board = record_in(request);
      return {json_text(page_json(page_board(records_.open(board)), records_, kMaxRecordSide))};
    }
    if (name == "edit") return board_reply(edit(request));
    if (name == "reach") return {json_text(reach(request))};
    if (name == "construct") return board_reply(build(request));
    if (name == "read") return {json_text(read_pasted(request, records_))};
    if (name == "trace") return {json_text(trace_json(run_swap_restart(request), records_))};
    if (name == "picture") return picture(request);
    if (name == "search") return start_search(request, search_);
    if (name == "status") return {json_text(search_status(request, search_, records_))};
    if (name != "stop") return error_reply(404, "no such route");
    search_.stop();
    return {"{}"};
  });
}

}  // namespace peaceable
