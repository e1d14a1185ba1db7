#include "host/engine/search/starts.hpp"

#include <fmt/format.h>

#include <numeric>

#include "host/engine/search/size_search.hpp"
#include "peaceable/board/geometry.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/constructions/stretch.hpp"
#include "peaceable/constructions/windows.hpp"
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

int distance_between(Board a, Board b) {
  return std::abs(a.rows - b.rows) + std::abs(a.columns - b.columns) + 2 * std::abs(a.armies - b.armies) +
         (a.surface == b.surface ? 0 : 3);
}

// Chooses among boards that must be stretched. Most lose much by it, and would only dilute the restarts.
class Shortlist {
 public:
  explicit Shortlist(const std::vector<Certificate>& boards) : boards_(boards) {}

  std::vector<Certificate> to_stretch(Board board) {
    constexpr size_t kMostStretched = 8;
    std::multimap<double, size_t, std::greater<>> ranked;
    for (size_t i = 0; i < boards_.size(); ++i) {
      const Board given = boards_[i].board();
      if (!fits(given, board) || fits_exactly(given, board)) continue;
      if (board.is_general()) {
        ranked.emplace(-distance_between(given, board), i);
        continue;
      }
      double best = 0;
      for (const int modulus :
           board.is_pattern() ? std::vector{board.modulus} : common_moduli(given.side(), board.side()))
        best = std::max(best, promise(i, modulus));
      ranked.emplace(best, i);
    }
    std::vector<Certificate> chosen;
    for (const auto& [rank, i] : ranked) {
      if (chosen.size() < kMostStretched) chosen.push_back(boards_[i]);
    }
    return chosen;
  }

 private:
  // The density of both armies together, on a very large torus.
  double promise(size_t i, int modulus) {
    const auto [known, is_new] = promises_.try_emplace({i, modulus});
    if (is_new) {
      const Board pattern = {pattern_kind(modulus), boards_[i].board().side()};
      const Armies armies = boards_[i].board().is_pattern()
                                ? boards_[i].armies()
                                : count_armies(recut(boards_[i].colouring(), pattern));
      known->second = density(pattern, armies.black + armies.white);
    }
    return known->second;
  }

  const std::vector<Certificate>& boards_;
  std::map<std::pair<size_t, int>, double> promises_;
};

// Whether the store has a search from just these boards, as a release that stretched none would leave.
bool is_under_way(const Store* store, SearchSpec spec, const std::vector<Certificate>& starts) {
  if (store == nullptr || starts.empty()) return false;
  for (const Certificate& given : starts) spec.from.push_back(fit_start(given, spec.board));
  return std::ranges::any_of(
      std::array{ProgressKind::kRepeatable, ProgressKind::kTimed}, [&](ProgressKind kind) {
        return std::filesystem::exists(private_folder_of(store->folder()) / progress_name(spec, kind));
      });
}

}  // namespace

bool fits_exactly(Board given, Board board) {
  if (given.is_general() || board.is_general()) return given == board;
  if (given.kind() != board.kind())
    return given.is_pattern() && board.surface == Surface::kTorus && board.side() % given.modulus == 0;
  const bool lifts = board.surface == Surface::kTorus || board.kind() == kStripeKind;
  return lifts ? board.side() % given.side() == 0 : given == board;
}

bool fits(Board given, Board board) {
  if (fits_exactly(given, board)) return true;
  if (given.is_general() || board.is_general())
    return has_windows_on(given, board) && given.armies + 1 >= board.armies &&
           given.cells() <= 4 * board.cells();
  if (board.surface == Surface::kTorus)
    return given.surface == Surface::kTorus && std::gcd(given.side(), board.side()) > 1;
  return board.modulus > 1 && can_recut(given, board);
}

Certificate fit_start(const Certificate& given, Board board) {
  if (given.board() == board) return given;
  if (board.is_general()) return best_windows(given.colouring(), board).at(0);
  if (!fits_exactly(given.board(), board))
    return board.is_pattern() ? recut_certificate(given.colouring(), board)
                              : stretch(given.colouring(), board.side());
  return given.board().kind() == board.kind() ? lift(given.colouring(), board.side())
                                              : best_stripes(given.colouring(), board.side());
}

SearchSpec spec_for(const Request& request, Board board) {
  return {board, request.strategy, request.seed, {}, request.swap, request.wants_distinct_boards};
}

std::map<BoardSize, std::vector<Certificate>> starts_by_size(const Request& request, const Store* store) {
  const std::optional<std::string> place = place_in_store(request.from_name, store);
  Shortlist shortlist(request.from);
  std::map<BoardSize, std::vector<Certificate>> starts;
  for (const BoardSize n : request.sizes) {
    const SearchSpec spec = spec_for(request, {request.kind, n});
    std::ranges::copy_if(request.from, std::back_inserter(starts[n]),
                         [&](const Certificate& given) { return fits_exactly(given.board(), spec.board); });
    const std::vector<Certificate> stretched = shortlist.to_stretch(spec.board);
    if (!stretched.empty() && !is_under_way(store, spec, starts[n]))
      starts[n].insert(starts[n].end(), stretched.begin(), stretched.end());
    if (place)
      remember(*store, fmt::format("{}-{}.starts", search_name(spec), text_checksum(*place)), starts[n]);
  }
  return starts;
}

Certificate as_start(const ReadBoard& read, BoardKind kind) {
  const bool is_for_windows = kind.is_general() || read.board.is_general();
  if (is_for_windows && read.certificate) return read.certify();
  return (kind.is_pattern() || read.board.is_pattern() ? read : read.judged_on(kind)).certify();
}

std::vector<Certificate> read_starts(const std::filesystem::path& path, const Request& request,
                                     const ReadOptions& options, const Warn& warn) {
  std::vector<std::filesystem::path> files = board_files(path);
  // A store's names say which of its boards could be of use, and checking the rest would take seconds.
  const auto is_useless = [&](const std::filesystem::path& file) {
    const std::optional<Board> board = board_of_file(file.filename().string());
    return file != path && board && std::ranges::none_of(request.sizes, [&](BoardSize n) {
             return fits(*board, {request.kind, n});
           });
  };
  if (!std::ranges::all_of(files, is_useless)) std::erase_if(files, is_useless);
  ReadOptions reading = options;
  if (request.kind.surface == Surface::kLines && !std::filesystem::is_directory(path))
    reading.kind = request.kind;
  std::vector<Certificate> starts;
  for (const std::filesystem::path& file : files) {
    const std::vector<Certificate> boards =
        read_certified_boards(file, reading, warn, [&](const ReadBoard& read) {
          return !read.certificate || file == path ? as_start(read, request.kind) : read.certify();
        });
    starts.insert(starts.end(), boards.begin(), boards.end());
  }
  return starts;
}

}  // namespace peaceable
