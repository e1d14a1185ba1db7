#include "peaceable/search/progress_format.hpp"

#include <fmt/format.h>

#include <climits>

#include "peaceable/search/json.hpp"

namespace peaceable {

std::string progress_text(int format, const Json& state) {
  const std::string text = json_text(state);
  return fmt::format("{{\"format\":{},\"checksum\":\"{}\",\"state\":{}}}\n", format, text_checksum(text),
                     text);
}

Json progress_state(std::string_view text, int newest_format) {
  Json file = parse_json(text);
  require_format(file, "progress", newest_format);
  if (json_member(file, "checksum") != text_checksum(json_text(json_member(file, "state"))))
    throw InputError("its checksum is wrong");
  return std::move(file["state"]);
}

void require_format(const Json& file, const char* what, int newest_format) {
  if (const int format = integer_member(file, "format", 1, INT_MAX); format > newest_format)
    throw NewerFormatError(
        fmt::format("{} format {} is newer than this program reads: upgrade peaceable", what, format));
}

}  // namespace peaceable
