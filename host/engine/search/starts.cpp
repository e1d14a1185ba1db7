#include "host/engine/search/starts.hpp"

#include <fmt/format.h>

#include "peaceable/constructions/constructions.hpp"
#include "peaceable/constructions/stripes.hpp"
#include "peaceable/search/json.hpp"

namespace peaceable {
namespace {

// The source's path from the store, if it lies in it.
std::optional<std::string> place_in_store(const std::string& source, const Store* store) {
  if (source.empty() || store == nullptr) return std::nullopt;
  std::error_code error;
  const std::string place = std::filesystem::relative(source, store->folder(), error).string();
  return error || place.empty() || place.starts_with("..") ? std::nullopt : std::optional(place);
}

void remember(const Store& store, const std::string& name, std::vector<Certificate>& starts) {
  std::optional<std::vector<Certificate>> remembered;
  store.read_private(name, [&](const std::string& text) {
    std::vector<Certificate> boards;
    for (const Json& board : parse_json(text)) boards.push_back(certificate_from_json(board));
    remembered = std::move(boards);
  });
  if (remembered) {
    starts = std::move(*remembered);
    return;
  }
  Json list = Json::array();
  for (const Certificate& start : starts) list.push_back(certificate_json(start));
  store.write(private_folder_of(store.folder()) / name, json_text(list) + "\n");
}

}  // namespace

bool fits(Board given, Board board) {
  if (given.kind != board.kind) return given.kind == Kind::kStripes && board.kind == Kind::kTorus;
  return board.kind == Kind::kGrid ? given.n == board.n : board.n % given.n == 0;
}

Certificate fit_start(const Certificate& given, Board board) {
  if (given.board() == board) return given;
  return given.board().kind == board.kind ? lift(given.colouring(), board.n)
                                          : best_stripes(given.colouring(), board.n);
}

std::map<int, std::vector<Certificate>> starts_by_size(const Request& request, const Store* store) {
  const std::optional<std::string> place = place_in_store(request.from_name, store);
  std::map<int, std::vector<Certificate>> starts;
  for (const int n : request.sizes) {
    const SearchSpec spec = {{request.kind, n}, request.strategy, request.seed, {}};
    std::ranges::copy_if(request.from, std::back_inserter(starts[n]),
                         [&](const Certificate& given) { return fits(given.board(), spec.board); });
    if (place)
      remember(*store, fmt::format("{}-{}.starts", search_name(spec), text_checksum(*place)), starts[n]);
  }
  return starts;
}

Certificate as_start(const ReadBoard& read, Kind kind) {
  return (kind == Kind::kStripes || read.board.kind == Kind::kStripes ? read : read.judged_on(kind))
      .certify();
}

std::vector<Certificate> read_starts(const std::filesystem::path& path, const Request& request,
                                     const ReadOptions& options, const Warn& warn) {
  std::vector<std::filesystem::path> files = board_files(path);
  // A store's names say which of its boards could be of use, and checking the rest would take seconds.
  const auto is_useless = [&](const std::filesystem::path& file) {
    const std::optional<Board> board = board_of_file(file.filename().string());
    return file != path && board && std::ranges::none_of(request.sizes, [&](int n) {
             return fits(*board, {request.kind, n});
           });
  };
  if (!std::ranges::all_of(files, is_useless)) std::erase_if(files, is_useless);
  std::vector<Certificate> starts;
  for (const std::filesystem::path& file : files) {
    const std::vector<Certificate> boards =
        read_certified_boards(file, options, warn, [&](const ReadBoard& read) {
          return read.drawing || file == path ? as_start(read, request.kind) : read.certify();
        });
    starts.insert(starts.end(), boards.begin(), boards.end());
  }
  return starts;
}

}  // namespace peaceable
