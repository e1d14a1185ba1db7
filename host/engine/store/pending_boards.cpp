#include "host/engine/store/pending_boards.hpp"

#include <fmt/format.h>

#include <set>

#include "host/engine/store/files.hpp"
#include "peaceable/text/numbers.hpp"

namespace peaceable {
namespace {

// None if it is damaged, or if a better one has just taken its place.
std::optional<Certificate> read_pending(const std::filesystem::path& path) {
  try {
    return parse_certificate(read_file(path));
  } catch (const InputError&) {
    return std::nullopt;
  } catch (const CheckError&) {
    return std::nullopt;
  }
}

}  // namespace

// A file is named for its value. Any board of that value will do.
void PendingBoards::add(const Certificate& certificate) const {
  make_folder(folder_);
  replace_file(folder_ / std::to_string(certificate.value()), certificate_text(certificate));
}

std::optional<Certificate> PendingBoards::above(int value) const {
  while (true) {
    std::set<int> values;
    std::error_code error;
    for (const std::filesystem::path& path : std::filesystem::directory_iterator(folder_, error)) {
      const int offered = to_number<int>(path.filename().string()).value_or(0);
      if (path.filename() == std::to_string(offered)) values.insert(offered);
    }
    if (values.empty()) return std::nullopt;
    const int best = values.extract(std::prev(values.end())).value();
    const auto path_of = [&](int offered) { return folder_ / std::to_string(offered); };
    for (const int beaten : values) std::filesystem::remove(path_of(beaten), error);
    if (best <= value) return std::nullopt;
    std::optional<Certificate> offer = read_pending(path_of(best));
    if (offer && offer->board() == board_ && offer->value() == best) return offer;
    std::filesystem::remove(path_of(best), error);
    if (error) throw FaultError(fmt::format("cannot remove {}: {}", path_of(best).string(), error.message()));
  }
}

}  // namespace peaceable
