#include "host/engine/engine.hpp"

#include <fmt/format.h>

#include <cmath>

#include "host/engine/engine_parts.hpp"
#include "host/engine/searcher.hpp"

namespace peaceable {
namespace {

void require_a_start_that_fits(const Request& request) {
  if (request.from.empty() && request.from_name.empty()) return;
  for (const Certificate& given : request.from) {
    for (const int n : request.sizes) {
      if (fits(given.board(), {request.kind, n})) return;
    }
  }
  throw InputError(fmt::format("{} holds {}, but {} needs a board of its own size{}",
                               request.from_name.empty() ? "the start" : request.from_name,
                               request.from.empty() ? "no board" : board_name(request.from[0].board()),
                               board_name({request.kind, request.sizes[0]}),
                               request.kind == Kind::kGrid ? "" : " or a divisor of it"));
}

void require_sensible(const Request& request) {
  if (request.sizes.empty()) throw InputError("the request names no size");
  for (const int n : request.sizes) require_searchable({request.kind, n}, method_of(request.strategy));
  if (request.budget.restarts == 0 || !(request.budget.seconds > 0))
    throw InputError("a budget needs more than 0 restarts and more than 0 seconds");
  require_a_start_that_fits(request);
}

}  // namespace

Engine::Engine(Hardware hardware, Warn warn) : parts_(std::make_unique<Parts>()) {
  parts_->hardware = std::move(hardware);
  parts_->warn = warn ? std::move(warn) : [](const std::string&) {};
  if (parts_->hardware.cluster) parts_->cluster = join_cluster();
  // The other ranks wait to be greeted, even if no request follows.
  if (parts_->cluster && is_leader()) parts_->open();
}

Engine::~Engine() = default;

bool Engine::is_leader() const { return !parts_->cluster || parts_->cluster->is_leader(); }

void Engine::follow() {
  if (!is_leader()) parts_->cluster->serve(parts_->hardware, parts_->warn);
}

std::string Engine::backend() { return backend_name(parts_->open()); }

std::vector<Result> Engine::search(Request request, const Listener& listener) {
  if (!is_leader()) throw InputError("only the leader of a cluster searches");
  require_sensible(request);
  if (request.budget.restarts == Budget().restarts && std::isinf(request.budget.seconds))
    request.budget.seconds = kDefaultSearchSeconds;
  Fleet& fleet = parts_->open();
  std::optional<Store> store;
  if (!request.store.empty()) store.emplace(request.store, parts_->warn);
  for (const int n : request.sizes) {
    if (store) store->load({request.kind, n});  // meets a file of a newer format now, not days from now
  }

  Searcher searcher(fleet, store ? &*store : nullptr, parts_->hardware.threads);
  const Observer observer = {listener, parts_->warn, nullptr};
  std::vector<Result> results;
  for (size_t i = 0; i < request.sizes.size() && !listener.stopped(); ++i) {
    const SearchState state = searcher.search(request, request.sizes[i], observer);
    if (!state.best()) continue;
    results.push_back({*state.best(), state.total(), state.seconds, backend_name(fleet),
                       store ? store->load(state.spec().board) : std::nullopt});
    listener.on_result(results.back());
  }
  return results;
}

}  // namespace peaceable
