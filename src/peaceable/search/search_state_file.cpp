// The progress file: a SearchState as JSON (docs/formats.md).
#include <cmath>

#include "peaceable/search/json.hpp"
#include "peaceable/search/progress_format.hpp"
#include "peaceable/search/search_state.hpp"

namespace peaceable {

NLOHMANN_JSON_SERIALIZE_ENUM(Arm::Type, {{Arm::Type::kRandom, "random"},
                                         {Arm::Type::kHalfTurn, "half-turn"},
                                         {Arm::Type::kMultiplier, "multiplier"},
                                         {Arm::Type::kStripes, "stripes"},
                                         {Arm::Type::kQuadratic, "quadratic"},
                                         {Arm::Type::kGiven, "given"},
                                         {Arm::Type::kBest, "best"},
                                         {Arm::Type::kWinners, "winners"}})

namespace {

constexpr int kProgressFormat = 1;

Json elite_json(const Elite& elite) {
  return {{"colouring", elite.colouring}, {"value", elite.value}, {"lineage", elite.lineage}};
}

Elite elite_from_json(const Json& json) {
  return {json.at("colouring"), json.at("value"), json.at("lineage")};
}

Json portfolio_json(const Portfolio& portfolio) {
  Json json = {{"next_restart", portfolio.next_restart},
               {"best", elite_json(portfolio.best)},
               {"winners", Json::array()}};
  for (const Elite& winner : portfolio.winners) json["winners"].push_back(elite_json(winner));
  for (const Arm& arm : portfolio.arms) {
    json["arms"].push_back({{"type", arm.type},
                            {"how", arm.how},
                            {"starts", arm.starts},
                            {"plays", arm.plays},
                            {"recent_value", arm.recent_value},
                            {"reward", arm.reward},
                            {"turn", arm.turn}});
    if (arm.method == Method::kSwap) json["arms"].back()["swaps"] = true;
  }
  return json;
}

Portfolio portfolio_from_json(const SearchSpec& spec, const Json& json) {
  Portfolio portfolio = {spec.board, spec.seed, json.at("next_restart"), {}, elite_from_json(json.at("best")),
                         {}};
  for (const Json& winner : json.at("winners")) portfolio.winners.push_back(elite_from_json(winner));
  for (const Json& arm : json.at("arms")) {
    portfolio.arms.push_back({arm.at("type"), arm.at("how"), arm.at("starts"), arm.at("plays"),
                              arm.at("recent_value"), arm.at("reward"), arm.at("turn"),
                              arm.contains("swaps") ? Method::kSwap : Method::kAnneal});
  }
  return portfolio;
}

}  // namespace

std::string SearchState::save() const {
  Json state = {{"board", board_name(spec_.board)},
                {"search", key_},
                {"milliseconds", std::llround(1000 * seconds)},
                {"done", done_},
                {"total", total_},
                {"legs", Json::array()}};
  state["has_all_lifts"] = has_all_lifts;
  state["from_random"] = from_random_.histogram;
  if (best_seconds) state["best_milliseconds"] = std::llround(1000 * *best_seconds);
  if (best_) state["best"] = certificate_json(*best_);
  if (spec_.keeps_best_boards) state["best_boards"] = best_boards_;
  if (portfolio_) state["portfolio"] = portfolio_json(*portfolio_);
  for (const auto& [play, tally] : plays_) {
    state["legs"].push_back({{"job", play->job},
                             {"range", play->range},
                             {"how", play->how},
                             {"arm", play->arm},
                             {"tally", tally}});
  }
  return progress_text(kProgressFormat, state);
}

SearchState SearchState::load(SearchSpec spec, std::string_view text) {
  return load_any(std::move(spec), text);
}

SavedSearch read_saved_search(std::string_view text) {
  const SearchState state = SearchState::load_any(std::nullopt, text);
  return {state.total().restarts, state.seconds, state.finding()};
}

SearchState SearchState::load_any(const std::optional<SearchSpec>& spec, std::string_view text) {
  const Json saved = progress_state(text, kProgressFormat);
  try {
    if (spec && (saved.at("board") != board_name(spec->board) || saved.at("search") != spec->key())) {
      throw InputError("it belongs to another search");
    }
    SearchState state;
    state.spec_ = spec.value_or(SearchSpec());
    state.key_ = saved.at("search");
    // The first release wrote neither of these.
    state.has_all_lifts = saved.value("has_all_lifts", false);
    if (saved.contains("best_milliseconds"))
      state.best_seconds = saved["best_milliseconds"].get<double>() / 1000;
    state.seconds = saved.at("milliseconds").get<double>() / 1000;
    saved.at("done").get_to(state.done_);
    saved.at("total").get_to(state.total_);
    if (saved.contains("best")) state.best_ = certificate_from_json(saved["best"]);
    if (spec && spec->keeps_best_boards) saved.at("best_boards").get_to(state.best_boards_);
    if (saved.contains("portfolio")) state.portfolio_ = portfolio_from_json(state.spec_, saved["portfolio"]);
    for (const Json& play : saved.at("legs")) {
      state.plays_.push_back(
          {std::make_shared<Play>(Play{play.at("job"), play.at("range"), play.at("how"), play.at("arm")}),
           play.at("tally")});
    }
    // Before version 0.3 this was not counted. It is known only if every restart began at random.
    if (saved.contains("from_random")) {
      saved["from_random"].get_to(state.from_random_.histogram);
    } else if (!state.portfolio_ && !state.plays_.empty() && state.begins_at_random(*state.plays_[0].play)) {
      state.from_random_.histogram = state.total_.histogram;
    }
    return state;
  } catch (const Json::exception& error) {
    throw InputError(error.what());
  }
}

}  // namespace peaceable
