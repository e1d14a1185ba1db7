// A queen to a line, in words or variables that no reader knows. It is named, so that it cannot pass for
// prose.
#include "peaceable/read/cursor.hpp"
#include "peaceable/read/notations.hpp"
#include "peaceable/read/squares.hpp"

namespace peaceable {
namespace {

// A line less its numbers, its spaces and its army's name.
struct Skeleton {
  std::string text;
  int numbers = 0;
  unsigned armies = 0;  // a bit for each that it names

  // "black queen at (1, 2)", or a variable with the colour as a third index.
  bool could_be_queen() const {
    if (armies == 0) return text.find("[#,#,#]") != std::string::npos && numbers <= 5;
    return armies != 3 && numbers >= 2 && numbers <= 5;
  }
};

Skeleton skeleton_of(std::string_view line) {
  constexpr size_t kLongest = 80;
  constexpr CharSet kLetters("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");
  constexpr CharSet kDigits("0123456789");
  Skeleton skeleton;
  if (line.size() > kLongest || kDigits.find(line) == line.size() ||
      CharSet("BbWw[").find(line) == line.size())
    return skeleton;
  for (size_t first = 0, last = 0; first < line.size() && skeleton.numbers <= 5; first = last) {
    const bool is_number = is_digit(line[first]);
    last = std::max(first + 1, (is_number ? kDigits : kLetters).skip(line, first));
    const std::string_view part = line.substr(first, last - first);
    if (const std::optional<Queen> army = is_letter(part[0]) ? army_named(part) : std::nullopt) {
      skeleton.armies |= army == Queen::kBlack ? 1U : 2U;
    } else if (part != " ") {
      skeleton.text += is_number ? "#" : part;
      skeleton.numbers += is_number ? 1 : 0;
    }
  }
  return skeleton;
}

}  // namespace

void name_queen_lines(Scan& scan) {
  const std::vector<std::string_view>& lines = scan.lines();
  Skeleton model;
  size_t first = 0;
  unsigned armies = 0;
  for (size_t i = 0; i <= lines.size(); ++i) {
    Skeleton next = i < lines.size() && !scan.is_spent(i) ? skeleton_of(lines[i]) : Skeleton();
    if (model.could_be_queen() && next.could_be_queen() && next.text == model.text) {
      armies |= next.armies;
      continue;
    }
    if (i - first >= 3 && (armies == 0 || armies == 3))
      scan.refuse(scan.place_of(lines[first]),
                  "this looks like a queen to a line: write each as black(1,2) or white(3,4)");
    first = i;
    armies = next.armies;
    model = std::move(next);
  }
}

}  // namespace peaceable
