#include "proof/ledger.hpp"

#include <fmt/format.h>

#include <climits>

#include "peaceable/search/json.hpp"

namespace peaceable::proof {

std::vector<Range> ranges_of(const Units& units) {
  constexpr uint64_t kMaxRanges = 256;
  std::vector<Range> ranges;
  for (uint64_t first = 0; first < units.count(); first = ranges.back().last)
    ranges.push_back({first, units.end_after(first, units.pairs_before.back() / kMaxRanges + 1)});
  return ranges;
}

Ledger::Ledger(const Question& question, const std::vector<size_t>& only)
    : question_(question),
      units_(Units::of(question.n)),
      ranges_(ranges_of(*units_)),
      counts_(ranges_.size()) {
  for (size_t i = 0; i < ranges_.size(); ++i) {
    if (only.empty() || std::ranges::count(only, i) > 0) waiting_[ranges_[i].first] = ranges_[i].last;
  }
}

std::string Ledger::save() const {
  std::map<uint64_t, uint64_t> left = waiting_;
  left.insert(taken_.begin(), taken_.end());
  const Json state = {{"question", question_},
                      {"milliseconds", std::llround(1000 * seconds)},
                      {"left", left},
                      {"ranges", counts_},
                      {"total", total_}};
  return json_text(
             {{"format", kProofFormat}, {"checksum", text_checksum(json_text(state))}, {"state", state}}) +
         "\n";
}

Ledger Ledger::load(const Question& question, std::string_view text) {
  const Json file = parse_json(text);
  require_known_format(file);
  try {
    const Json& state = file.at("state");
    if (file.at("checksum") != text_checksum(json_text(state))) throw InputError("its checksum is wrong");
    if (state.at("question").get<Question>() != question) throw InputError("it belongs to another proof");
    Ledger ledger(question);
    ledger.seconds = state.at("milliseconds").get<double>() / 1000;
    state.at("left").get_to(ledger.waiting_);
    state.at("ranges").get_to(ledger.counts_);
    state.at("total").get_to(ledger.total_);
    return ledger;
  } catch (const Json::exception& error) {
    throw InputError(error.what());
  }
}

std::optional<Range> Ledger::take(uint64_t pairs) {
  if (waiting_.empty()) return std::nullopt;
  const auto [first, last] = *waiting_.begin();
  const uint64_t end = std::min(last, units_->end_after(first, pairs));
  waiting_.erase(first);
  if (end < last) waiting_[end] = last;
  taken_[first] = end;
  return Range{first, end};
}

void Ledger::complete(Range units, const Findings& findings) {
  if (findings.counts.pairs != units_->pairs_in(units))
    throw CheckError(
        fmt::format("units {} to {} came back with the wrong number of pairs", units.first, units.last - 1));
  taken_.erase(units.first);
  const auto range = std::ranges::upper_bound(ranges_, units.first, {}, &Range::last);
  counts_.at(range - ranges_.begin()).add(findings.counts);
  total_.add(findings);
}

uint64_t Ledger::pairs_left() const {
  uint64_t pairs = 0;
  for (const auto* part : {&waiting_, &taken_}) {
    for (const auto& [first, last] : *part) pairs += units_->pairs_in({first, last});
  }
  return pairs;
}

void Ledger::require_consistent() const {
  require_whole(*units_, total_.counts);
  if (total_.classes.size() == kMaxKeptClasses) return;
  uint64_t colourings = 0;
  for (const Lines& lines : total_.classes)
    colourings += symmetry_count(units_->ring) / least_image(units_->ring, lines).fixing;
  if (colourings != total_.counts.colourings) {
    throw CheckError(fmt::format("the classes found hold {} colourings, but {} were counted", colourings,
                                 total_.counts.colourings));
  }
}

void require_whole(const Units& units, const Counts& total) {
  const int n = units.ring.n;
  if (total.orbit_sizes != uint64_t{1} << 2 * n)
    throw CheckError(fmt::format("the orbit sizes add up to {}, and not to 4^{}", total.orbit_sizes, n));
  if (total.fixings % symmetry_count(units.ring) != 0)
    throw CheckError("the colourings found are not whole classes");
}

void to_json(Json& json, const Question& question) {
  json = {{"n", question.n},
          {"target", question.target},
          {"seed", question.seed},
          {"first_only", question.first_only}};
}

void from_json(const Json& json, Question& question) {
  question = {json.at("n"), json.at("target"), json.at("seed"), json.at("first_only")};
}

// A checksum is text, as other readers of JSON would round it.
void to_json(Json& json, const Counts& counts) {
  for (const auto& [name, field] : kCountFields) json[name] = counts.*field;
  json["checksum"] = signature_text(counts.checksum);
}

void from_json(const Json& json, Counts& counts) {
  for (const auto& [name, field] : kCountFields) {
    if (field == &Counts::checksum) continue;
    if (!json_member(json, name).is_number_unsigned())
      throw InputError(fmt::format("\"{}\" must be a whole number", name));
    counts.*field = json[name];
  }
  const std::string checksum = string_member(json, "checksum");
  counts.checksum = std::strtoull(checksum.c_str(), nullptr, 16);
  if (signature_text(counts.checksum) != checksum)
    throw InputError("\"checksum\" must be 16 hexadecimal digits");
}

void to_json(Json& json, const Findings& findings) {
  json = {{"counts", findings.counts}, {"classes", findings.classes}};
}

void from_json(const Json& json, Findings& findings) {
  json.at("counts").get_to(findings.counts);
  json.at("classes").get_to(findings.classes);
}

void require_known_format(const Json& file) {
  if (const int format = integer_member(file, "format", 1, INT_MAX); format > kProofFormat)
    throw NewerFormatError(
        fmt::format("proof format {} is newer than this program reads: upgrade peaceable", format));
}

}  // namespace peaceable::proof
