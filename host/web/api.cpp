#include "host/web/api.hpp"

#include <fmt/format.h>

#include <climits>

#include "host/engine/store/board_files.hpp"
#include "host/web/editing.hpp"
#include "host/web/frames.hpp"
#include "kernels/search/cpu/cpu_backend.hpp"
#include "peaceable/board/geometry.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/constructions/stripes.hpp"
#include "peaceable/publish/picture_file.hpp"
#include "peaceable/publish/plot.hpp"
#include "peaceable/search/reference.hpp"

namespace peaceable {
namespace {

constexpr int kMaxPageSide = 512;
constexpr int kMaxRecordSide = 1024;  // to look at, not to change
constexpr int kMaxSearchSeconds = 300;
constexpr int kPatternSide = 255;

// The board on the page. It may hold fewer queens than its colouring has room for.
struct PageBoard {
  BoardKind kind;
  Placement queens;
  std::optional<Certificate> certificate;

  Certificate certify() const {
    if (const auto attack = check(queens, kind).attack)
      throw CheckError("not peaceful: " + describe(*attack));
    return certificate ? *certificate
                       : Certificate(colouring_around(queens, kind), R"({"method": "drawing"})");
  }
};

PageBoard page_board(const Certificate& given) {
  const Certificate certificate =
      given.board().is_pattern()
          ? best_stripes(given.colouring(), side_to_draw(given.colouring(), kPatternSide))
          : given;
  return {certificate.board().kind(), queens_of(certificate.colouring()), certificate};
}

// With no "cells" the board is empty.
PageBoard requested_board(const Json& request) {
  if (request.contains("cells") && integer_member(request, "n", 1, INT_MAX) > kMaxPageSide)
    throw InputError(fmt::format(
        "past n = {} the page only shows a board: save its certificate for the program", kMaxPageSide));
  PageBoard board = {parse_kind(string_member(request, "board")),
                     Placement(integer_member(request, "n", 1, kMaxPageSide)), std::nullopt};
  if (board.kind.is_pattern()) throw InputError("the page has grid and torus boards only");
  if (!request.contains("cells")) return board;
  const std::string cells = string_member(request, "cells");
  if (cells.size() != board.queens.cells.size() || cells.find_first_not_of("BW.") != std::string::npos) {
    throw InputError("\"cells\" must be n² of B, W and '.'");
  }
  std::transform(cells.begin(), cells.end(), board.queens.cells.begin(),
                 [](char c) { return static_cast<Queen>(c); });
  return board;
}

// Every board that reaches the page goes through the checker here.
Json board_json(const PageBoard& page, RecordList& records, int max_side = kMaxPageSide) {
  const Board board = {page.kind, page.queens.n};
  if (board.side() > max_side) throw InputError(fmt::format("the page shows boards up to n = {}", max_side));
  const Certificate certificate = page.certify();
  const Armies armies = check(page.queens, page.kind).armies;
  const Known known = best_known(board).value();
  const int stored = records.value_of(board).value_or(0);
  const Known best = stored > known.value ? Known{stored, "this store"} : known;
  std::string cells;
  for (const Queen queen : page.queens.cells) cells += static_cast<char>(queen);
  return {{"board", kind_name(board.kind())},
          {"n", board.side()},
          {"cells", cells},
          {"black", armies.black},
          {"white", armies.white},
          {"value", armies.value()},
          {"best_known", {{"value", best.value}, {"source", best.source}}},
          {"new_record", is_new_record(board, armies.value())},
          {"certificate", certificate_text(certificate)}};
}

PageBoard edit(const Json& request) {
  PageBoard board = requested_board(request);
  const std::string action = string_member(request, "action");
  if (action == "new") return board;
  if (action == "exchange") return {board.kind, exchange_armies(board.queens), std::nullopt};
  const int last = board.queens.n - 1;
  const Square square = {integer_member(request, "row", 0, last), integer_member(request, "column", 0, last)};
  const std::string army_name = string_member(request, "army");
  if (army_name != "black" && army_name != "white") throw InputError("\"army\" must be black or white");
  const Queen army = army_name == "black" ? Queen::kBlack : Queen::kWhite;
  if (action == "toggle")
    return {board.kind, toggle_queen(board.queens, board.kind, army, square), std::nullopt};
  if (action != "swap") throw InputError("\"action\" must be new, toggle, swap or exchange");
  return {board.kind,
          swap_on_line(board.queens, board.kind, army, square,
                       integer_member(request, "family", 0, kFamilies - 1)),
          std::nullopt};
}

PageBoard build(const Json& request) {
  const std::string name = string_member(request, "name");
  const int n = integer_member(request, "n", 1, kMaxPageSide);
  if (!request.contains("from")) return page_board(construct(name, n));
  return page_board(construct(name, n, requested_board(request["from"]).certify().colouring()));
}

Json trace_json(const Trace& trace, RecordList& records) {
  Json json = board_json(page_board(trace.start), records);
  json["trace"] = frames_json(trace);
  return json;
}

Trace run_swap_restart(const Json& request) {
  const PageBoard board = requested_board(request);
  Job job = make_job({board.kind, board.queens.n}, Method::kSwap,
                     request.contains("seed") ? integer_member(request, "seed", 0, INT_MAX) : 1);
  if (request.contains("cells")) job.starts = {board.certify().colouring()};
  return make_trace(swap_start(job, 0), swap_path(job, 0).lines);
}

Json read_pasted(const Json& request, RecordList& records) {
  const FileReading reading = read_boards_or_trace(string_member(request, "text"), {});
  if (reading.trace) return trace_json(*reading.trace, records);
  const auto& [boards, unread, warnings] = static_cast<const Reading&>(reading);
  if (boards.empty()) require_all_read(unread);
  const int count = static_cast<int>(boards.size());
  const ReadBoard& read =
      boards[request.contains("index") ? integer_member(request, "index", 1, count) - 1 : 0];
  const Certificate certificate = read.certify();
  Json json = board_json(
      read.drawing ? PageBoard{read.board.kind(), *read.drawing, certificate} : page_board(certificate),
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
  Request wanted = {{board.queens.n}, board.kind};
  wanted.budget.seconds = integer_member(request, "seconds", 1, kMaxSearchSeconds);
  if (request.contains("seed")) wanted.seed = integer_member(request, "seed", 0, INT_MAX);
  if (request.contains("cells")) {
    // `auto` would soon leave the user's board for a construction.
    wanted.strategy = Strategy::kAnneal;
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
    json["best"] = board_json(page_board(*status.best), records);
  if (!status.error.empty()) json["fault"] = status.error;
  return json;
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
    return {json_text({{"rows", parse_json(format_table(rows, "json"))}, {"problems", problems}})};
  });
}

Reply Api::post(const std::string& name, const std::string& body) {
  return answer([&]() -> Reply {
    const Json request = parse_json(body);
    const auto board_reply = [&](const PageBoard& board) {
      return Reply{json_text(board_json(board, records_))};
    };
    if (name == "record") {
      const Board board = {parse_kind(string_member(request, "board")),
                           integer_member(request, "n", 1, kMaxRecordSide)};
      return {json_text(board_json(page_board(records_.open(board)), records_, kMaxRecordSide))};
    }
    if (name == "edit") return board_reply(edit(request));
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
