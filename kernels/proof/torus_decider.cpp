#include "kernels/proof/torus_decider.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "kernels/device/simd_target.hpp"
#include "kernels/proof/pair_filter.hpp"
#include "proof/seeded_fault.hpp"
#include "proof/torus/plants.hpp"
#include "proof/torus/sphere.hpp"
#include "proof/torus/weights.hpp"

namespace peaceable::proof::on_torus {
namespace {

// An audit's cost grows as 2ⁿ, so this keeps its share of a proof small.
uint64_t pairs_per_audit(const TorusUnits& units) {
  constexpr uint64_t kLeastAudits = 32;
  return std::min(uint64_t{units.ring.full} + 1, units.pairs_before.back() / kLeastAudits + 1);
}

// Thrown to leave a unit from the depths of a search.
struct Found : std::exception {};

class TorusDecider final : public Decider {
 public:
  TorusDecider(const Question& question, const ProofHardware& hardware, const Cancelled& cancelled)
      : question_(question), units_(TorusUnits::of(question.board.side(), cancelled)) {
    const Classes classes = {question.board.side(), units_->classes, units_->spectra};
    filter_ = hardware.gpu ? make_gpu_pair_filter(classes, *hardware.gpu)
                           : make_cpu_pair_filter(classes, simd_target_named(hardware.simd));
  }

  Findings decide(Range units, size_t stride, const Cancelled& cancelled) override;
  Controls plant(Range range, const Cancelled& cancelled) override;
  void require_found(const Certificate& board, const Cancelled& cancelled) override;

 private:
  void begin(const Question& asked, const std::optional<Lines>& planted, const Cancelled& cancelled);
  void require_survives_to_its_bound(const Plant& plant, const Cancelled& cancelled);
  uint64_t follow(uint64_t unit, const Lines& lines, int value, bool alone, const Cancelled& cancelled);
  const SizePlan& plan_for(int rows, int columns);
  void decide_units(Range units, size_t stride);
  Range classes_of(int size, LineSet flip) const;
  void search(const SizePlan& plan, const Survivor& survivor);
  uint64_t search(Pair pair, Probe failed, uint64_t weight);
  void record(const Lines& lines, uint64_t weight);
  void choose_audit(uint64_t unit, std::span<const RowSet> rows);
  void audit(Pair pair, uint64_t colourings);

  Question question_;
  std::shared_ptr<const TorusUnits> units_;
  std::map<std::pair<int, int>, SizePlan> plans_;
  std::unique_ptr<PairFilter> filter_;

  // The work under way.
  Question asked_;
  std::optional<Lines> planted_;  // the one colouring to follow
  std::optional<SizePlan> planted_plan_;
  const Cancelled* cancelled_ = nullptr;
  Findings findings_;
  std::map<std::pair<LineSet, LineSet>, uint64_t> audited_;  // the colourings found for those pairs
};

void TorusDecider::begin(const Question& asked, const std::optional<Lines>& planted,
                         const Cancelled& cancelled) {
  asked_ = asked;
  planted_ = planted;
  cancelled_ = &cancelled;
  findings_ = {};
}

Findings TorusDecider::decide(Range units, size_t stride, const Cancelled& cancelled) {
  begin(question_, std::nullopt, cancelled);
  try {
    for (uint64_t first = units.first, last = 0; first < units.last; first = last) {
      const uint64_t end_of_size = units_->first_of_size[std::popcount(units_->classes[first].set) + 1];
      last = std::min({units.last, first + filter_->units_at_once(), end_of_size});
      decide_units({first, last}, stride);
    }
  } catch (const Found&) {
    return std::move(findings_);
  }
  return std::move(findings_);
}

Controls TorusDecider::plant(Range range, const Cancelled& cancelled) {
  Controls controls;
  for (const Plant& plant : choose_plants(*units_, range, question_.seed, cancelled)) {
    for (const bool alone : {true, false}) {
      // A plan with every shape takes as long to make as many plants do to grow.
      if (!alone && controls.planted > 0) continue;
      if (follow(plant.unit, plant.lines, plant.value, alone, cancelled) == 0)
        throw CheckError(
            fmt::format("the proof is unsound: it misses a planted board of value {}, with lines {:#x}",
                        plant.value, fmt::join(plant.lines, " ")));
    }
    require_survives_to_its_bound(plant, cancelled);
    controls.add({1, static_cast<int>(1000 * plant.margin())});
  }
  return controls;
}

// Real boards leave the inequality some slack, in which a fault could hide. But sound code cannot prove more
// than the inequality does, so the pair must also survive the greatest targets that that allows.
void TorusDecider::require_survives_to_its_bound(const Plant& plant, const Cancelled& cancelled) {
  for (const auto& [bound, count] :
       {std::pair(plant.norm_bound, &Counts::survivors), {plant.ellipsoid_bound, &Counts::candidates}}) {
    const auto target = static_cast<int>(bound - 1e-6);
    if (target <= plant.value) continue;
    follow(plant.unit, plant.lines, target, true, cancelled);
    if (findings_.counts.*count == 0 && !planted_plan_.value().is_empty())
      throw CheckError(
          fmt::format("the proof is unsound: it prunes a planted board at {}, before its inequality can, "
                      "with lines {:#x}",
                      target, fmt::join(plant.lines, " ")));
  }
}

// The weight with which the colouring is found. `alone` leaves out the other shapes.
uint64_t TorusDecider::follow(uint64_t unit, const Lines& lines, int value, bool alone,
                              const Cancelled& cancelled) {
  begin({{question_.board, value}}, lines, cancelled);
  SizePlan::Options options = {true, std::nullopt};
  if (alone) options.only = {std::popcount(lines[kDiagonals]), std::popcount(lines[kSkewDiagonals])};
  planted_plan_.emplace(question_.board.side(), value, std::popcount(lines[kRows]),
                        std::popcount(lines[kColumns]), options);
  decide_units({unit, unit + 1}, 1);
  return findings_.counts.colourings;
}

// It follows each image that the units list, and their weights must make up the board's whole class.
void TorusDecider::require_found(const Certificate& board, const Cancelled& cancelled) {
  if (board.value() == 0) return;
  const Ring& ring = units_->ring;
  const Lines lines = narrowed(masks_of(board.colouring()));
  uint64_t colourings = 0;
  for (const auto& [image, unit] : units_->listed_images(lines))
    colourings += follow(unit, image, board.value(), false, cancelled);
  if (colourings != units_->symmetries / least_image(ring, lines).fixing)
    throw CheckError(
        fmt::format("the proof is unsound: it misses the best board, of value {}", board.value()));
}

const SizePlan& TorusDecider::plan_for(int rows, int columns) {
  if (planted_) return planted_plan_.value();
  return plans_
      .try_emplace({rows, columns}, question_.board.side(), question_.target, rows, columns,
                   SizePlan::Options{})
      .first->second;
}

// Their rows are all of one size.
void TorusDecider::decide_units(Range units, size_t stride) {
  const Ring& ring = units_->ring;
  leave_if(*cancelled_);
  audited_.clear();
  std::vector<RowSet> row_sets;
  for (uint64_t unit = units.first; unit < units.last; ++unit) {
    const size_t before = row_sets.size();
    for (const Representative bracelet : bracelets_of(ring, units_->classes.at(unit).set)) {
      if (!planted_ || bracelet.set == (*planted_)[kRows])
        row_sets.push_back({bracelet, spectrum_of(ring, bracelet.set), unit});
    }
    if (stride == 1 && !planted_) choose_audit(unit, std::span(row_sets).subspan(before));
  }

  const int rows = std::popcount(units_->classes[units.first].set);
  for (int size = rows; 2 * size < ring.n && !row_sets.empty(); ++size) {
    for (const LineSet flip : {LineSet{0}, ring.full}) {
      const int columns = flip == 0 ? size : ring.n - size;
      if (planted_ && columns != std::popcount((*planted_)[kColumns])) continue;
      const SizePlan& plan = plan_for(rows, columns);
      filter_->screen(plan, {row_sets, classes_of(size, flip), stride, flip},
                      {findings_.counts, [&](const Survivor& one) { search(plan, one); }, *cancelled_});
    }
  }
  for (const auto& [pair, colourings] : audited_) audit({pair.first, pair.second}, colourings);
}

// The classes of this size, or the planted board's alone.
Range TorusDecider::classes_of(int size, LineSet flip) const {
  const Range all = {units_->first_of_size[size], units_->first_of_size[size + 1]};
  if (!planted_) return all;
  const auto own = std::ranges::equal_range(std::span(units_->classes).subspan(all.first, all.size()),
                                            (*planted_)[kColumns] ^ flip, {}, &Representative::set);
  const uint64_t first = std::to_address(own.begin()) - units_->classes.data();
  return {first, first + own.size()};
}

void TorusDecider::search(const SizePlan& plan, const Survivor& survivor) {
  const auto [pair, failed, weight] = survivor;
  std::vector<Probe> probes;
  plan.add_probes(pair, probes);
  uint64_t tried = 0;
  for (const Probe& probe : probes) {
    if ((failed >> (probe.tilt + kMaxTilt) & 1U) != 0) tried += search(pair, probe, weight);
  }
  Counts& counts = findings_.counts;
  ++counts.survivors;
  counts.candidates += tried;
  counts.checksum += probed_checksum(pair.rows, pair.columns, failed, tried) -
                     probed_checksum(pair.rows, pair.columns, 0, 0);
}

uint64_t TorusDecider::search(Pair pair, Probe failed, uint64_t weight) {
  const Ring& ring = units_->ring;
  Enumeration enumeration = {asked_.target, [&](const Lines& lines) { record(lines, weight); }, cancelled_};
  if (planted_) {
    enumeration.delta = {ring.scaled((*planted_)[kDiagonals], 2 % ring.n), ring.full};
    enumeration.sigma = {ring.scaled((*planted_)[kSkewDiagonals], 2 % ring.n), ring.full};
  }
  // The greater the limits, the smaller the ellipsoid.
  for (int64_t& limit : failed.limits)
    limit += limit < INT32_MAX ? limit * seeded_fault(Fault::kRadius) / 1000 : 0;
  return search_sphere(ring, pair, failed, enumeration);
}

void TorusDecider::record(const Lines& lines, uint64_t weight) {
  if (planted_ && lines != *planted_) return;
  const uint64_t turns = turn_weight(units_->ring.n, lines);
  findings_.counts.colourings += weight * turns;
  if (planted_) return;
  const LeastImage least = least_image(units_->ring, lines);
  findings_.counts.fixings += weight * turns * least.fixing;
  findings_.counts.checksum += result_checksum(weight, 1, lines.data(), kFamilies);
  findings_.keep(widened(least.lines));
  if (asked_.first_only) throw Found();
  leave_if(*cancelled_);
  if (const auto audited = audited_.find({lines[kRows], lines[kColumns]}); audited != audited_.end())
    audited->second += turns;
}

// One pair of each unit in which the count of pairs passes a multiple of the interval.
void TorusDecider::choose_audit(uint64_t unit, std::span<const RowSet> rows) {
  const uint64_t interval = pairs_per_audit(*units_);
  const uint64_t phase = random_words(asked_.seed, 0, kChoiceStream, 0).x % interval;
  if ((units_->pairs_before[unit] + phase) / interval == (units_->pairs_before[unit + 1] + phase) / interval)
    return;
  const RandomWords random = random_words(asked_.seed, unit, kChoiceStream, 1);
  const uint64_t columns_class = unit + random_below(random.x, static_cast<int>(units_->count() - unit));
  audited_[{rows[random.y % rows.size()].bracelet.set,
            units_->classes[columns_class].set ^ (random.z % 2 == 0 ? 0 : units_->ring.full)}] = 0;
}

void TorusDecider::audit(Pair pair, uint64_t colourings) {
  uint64_t plain = 0;
  decide_plainly(
      units_->ring, pair, asked_.target,
      [&](const Lines& lines) { plain += turn_weight(units_->ring.n, lines); }, *cancelled_);
  ++findings_.counts.audited;
  if (plain == colourings) return;
  throw CheckError(fmt::format(
      "the proof is unsound: rows {:#x} and columns {:#x} have {} colourings by the plain path, but "
      "{} by the fast one",
      pair.rows, pair.columns, plain, colourings));
}

}  // namespace

std::unique_ptr<Decider> make_torus_decider(const Question& question, const ProofHardware& hardware,
                                            const Cancelled& cancelled) {
  return std::make_unique<TorusDecider>(question, hardware, cancelled);
}

}  // namespace peaceable::proof::on_torus
