#include "kernels/proof/torus_decider.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "kernels/proof/norm_tester.hpp"
#include "peaceable/search/rules.hpp"
#include "proof/torus/plants.hpp"
#include "proof/torus/sphere.hpp"

namespace peaceable::proof::on_torus {
namespace {

constexpr size_t kQueueLength = 512;

// Auditing a pair takes as long as deciding 2ⁿ/64 of them, so this costs about 2% of a proof.
uint64_t pairs_per_audit(const TorusUnits& units) {
  constexpr uint64_t kLeastAudits = 32;
  return std::min(uint64_t{units.ring.full} + 1, units.pairs_before.back() / kLeastAudits + 1);
}

// Thrown to leave a unit from the depths of a search.
struct Found : std::exception {};

// Pairs that share their sizes, with the number that each stands for.
struct Queue {
  PairBatch batch;
  std::vector<uint64_t> weights;

  void push(Pair pair, float spectra, uint64_t weight) {
    batch.rows.push_back(pair.rows);
    batch.columns.push_back(pair.columns);
    batch.spectra.push_back(spectra);
    weights.push_back(weight);
  }

  void clear() {
    batch.resize(0);
    weights.clear();
  }
};

class TorusDecider final : public Decider {
 public:
  TorusDecider(const Question& question, int64_t simd_target, const Cancelled& cancelled, SeededFault fault)
      : question_(question),
        fault_(fault),
        units_(TorusUnits::of(question.board.n, cancelled)),
        tester_(make_norm_tester(question.board.n, simd_target)) {}

  Findings decide(Range units, size_t stride, const Cancelled& cancelled) override;
  Controls plant(Range range, const Cancelled& cancelled) override;
  void require_found(const Certificate& board, const Cancelled& cancelled) override;

 private:
  struct Rows {
    Representative bracelet;
    Spectrum spectrum;
  };

  void begin(const Question& asked, const std::optional<Lines>& planted, const Cancelled& cancelled);
  void press(const Plant& plant, const Cancelled& cancelled);
  uint64_t follow(uint64_t unit, const Lines& lines, int value, bool alone, const Cancelled& cancelled);
  const SizePlan& plan_for(int rows, int columns);
  void decide_unit(uint64_t unit, size_t stride);
  void add_class(const SizePlan& plan, size_t columns_class, LineSet flip);
  void drain(const SizePlan& plan, size_t least);
  void probe(const SizePlan& plan, Queue& queue);
  uint64_t search(Pair pair, Probe failed, uint64_t weight);
  void record(const Lines& lines, uint64_t weight);
  void choose_audit();
  void audit();

  Question question_;
  SeededFault fault_;
  std::shared_ptr<const TorusUnits> units_;
  std::map<std::pair<int, int>, SizePlan> plans_;
  std::unique_ptr<NormTester> tester_;
  std::array<Queue, 3> queues_;  // before each sieve, and before the probes
  std::vector<Probe> probes_;
  PairBatch probe_batch_;

  // The work under way.
  Question asked_;
  std::optional<Lines> planted_;  // the one colouring to follow
  std::optional<SizePlan> planted_plan_;
  const Cancelled* cancelled_ = nullptr;
  uint64_t unit_ = 0;
  std::vector<Rows> rows_;
  Findings findings_;
  std::optional<Pair> audited_;
  uint64_t audited_colourings_ = 0;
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
    for (uint64_t unit = units.first; unit < units.last; ++unit) decide_unit(unit, stride);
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
    press(plant, cancelled);
    controls.add({1, static_cast<int>(1000 * plant.margin())});
  }
  return controls;
}

// Real boards leave the inequality some slack, in which a fault could hide. But sound code cannot prove more
// than the inequality does, so the pair must also survive the greatest targets that that allows.
void TorusDecider::press(const Plant& plant, const Cancelled& cancelled) {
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
  SizePlan::Options options = {true, std::nullopt, fault_};
  if (alone) options.only = {std::popcount(lines[kDiagonals]), std::popcount(lines[kSkewDiagonals])};
  planted_plan_.emplace(question_.board.n, value, std::popcount(lines[kRows]), std::popcount(lines[kColumns]),
                        options);
  decide_unit(unit, 1);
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
      .try_emplace({rows, columns}, question_.board.n, question_.target, rows, columns,
                   SizePlan::Options{.fault = fault_})
      .first->second;
}

void TorusDecider::decide_unit(uint64_t unit, size_t stride) {
  const Ring& ring = units_->ring;
  leave_if(*cancelled_);
  unit_ = unit;
  for (Queue& queue : queues_) queue.clear();
  rows_.clear();
  for (const Representative bracelet : bracelets_of(ring, units_->classes.at(unit).set)) {
    if (!planted_ || bracelet.set == (*planted_)[kRows])
      rows_.push_back({bracelet, spectrum_of(ring, bracelet.set)});
  }
  audited_.reset();
  if (stride == 1 && !planted_) choose_audit();

  const int rows = std::popcount(units_->classes[unit].set);
  for (int size = rows; 2 * size < ring.n; ++size) {
    for (const LineSet flip : {LineSet{0}, ring.full}) {
      const int columns = flip == 0 ? size : ring.n - size;
      if (planted_ && columns != std::popcount((*planted_)[kColumns])) continue;
      const SizePlan& plan = plan_for(rows, columns);
      const size_t first = std::max<size_t>(unit, units_->first_of_size[size]);
      for (size_t j = (first + stride - 1) / stride * stride; j < units_->first_of_size[size + 1];
           j += stride) {
        add_class(plan, j, flip);
        if (queues_[0].weights.size() < kQueueLength) continue;
        leave_if(*cancelled_);
        drain(plan, kQueueLength);
      }
      drain(plan, 1);
    }
  }
  if (audited_) audit();
}

void TorusDecider::add_class(const SizePlan& plan, size_t columns_class, LineSet flip) {
  const Representative columns = units_->classes[columns_class];
  if (planted_ && (columns.set ^ flip) != (*planted_)[kColumns]) return;
  const Spectrum& spectrum = units_->spectra[columns_class];
  // For the exchange of colours, and for the transposed board.
  const uint64_t copies =
      uint64_t{columns.count} * (columns_class == unit_ ? 2 - fault_.in(SeededFault::kWeights) : 4);
  for (const Rows& rows : rows_) {
    const uint64_t weight = copies * rows.bracelet.count;
    ++findings_.counts.pairs;
    findings_.counts.orbit_sizes += weight;
    if (plan.is_empty()) continue;
    uint8_t most = 0;  // each is at most 4n + 1
    for (size_t k = 0; k < spectrum.size(); ++k)
      most = std::max<uint8_t>(most, spectrum[k] + rows.spectrum[k]);
    queues_[0].push({rows.bracelet.set, columns.set ^ flip}, most, weight);
  }
}

// Empties each queue that holds at least this many into the next.
void TorusDecider::drain(const SizePlan& plan, size_t least) {
  size_t stage = 0;
  for (const Sieve& sieve : plan.sieves()) {
    Queue& queue = queues_[stage++];
    if (queue.weights.size() < least) continue;
    const std::vector<uint8_t>& passed = tester_->sift(sieve, queue.batch);
    findings_.counts.tests += sieve.size() * queue.weights.size();
    for (size_t i = 0; i < queue.weights.size(); ++i) {
      if (passed[i] == 0) queues_[stage].push(queue.batch.pair(i), queue.batch.spectra[i], queue.weights[i]);
    }
    queue.clear();
  }
  if (queues_[stage].weights.size() >= (least + 15) / 16) probe(plan, queues_[stage]);
}

void TorusDecider::probe(const SizePlan& plan, Queue& queue) {
  probes_.clear();
  probe_batch_.resize(0);
  std::vector<size_t> ends;
  for (size_t i = 0; i < queue.weights.size(); ++i) {
    plan.add_probes(units_->ring, queue.batch.pair(i), probes_);
    probe_batch_.rows.resize(probes_.size(), queue.batch.rows[i]);
    probe_batch_.columns.resize(probes_.size(), queue.batch.columns[i]);
    ends.push_back(probes_.size());
  }
  for (const Probe& test : probes_) {
    probe_batch_.tilts.push_back(static_cast<float>(test.tilt));
    probe_batch_.limits.push_back(static_cast<float>(test.limit) *
                                  (1 + static_cast<float>(fault_.in(SeededFault::kNormLimit)) / 1000));
  }
  const std::vector<uint8_t>& passed = tester_->probe(probe_batch_);

  Counts& counts = findings_.counts;
  counts.tests += probes_.size();
  counts.probed += ends.size();
  for (size_t i = 0, p = 0; i < ends.size(); ++i) {
    const Pair pair = queue.batch.pair(i);
    uint32_t failed = 0;
    uint64_t tried = 0;
    for (; p < ends[i]; ++p) {
      if (passed[p] != 0) continue;
      failed |= 1U << (probes_[p].tilt + kMaxTilt);
      tried += search(pair, probes_[p], queue.weights[i]);
    }
    counts.survivors += failed != 0 ? 1 : 0;
    counts.candidates += tried;
    const std::array<uint32_t, 3> words = {pair.rows, pair.columns, failed};
    counts.checksum += result_checksum(tried, 0, words.data(), words.size());
  }
  queue.clear();
}

uint64_t TorusDecider::search(Pair pair, Probe failed, uint64_t weight) {
  const Ring& ring = units_->ring;
  Hunt hunt = {asked_.target, [&](const Lines& lines) { record(lines, weight); }, cancelled_};
  if (planted_) {
    hunt.delta = {ring.scaled((*planted_)[kDiagonals], 2 % ring.n), ring.full};
    hunt.sigma = {ring.scaled((*planted_)[kSkewDiagonals], 2 % ring.n), ring.full};
  }
  // The greater the limits, the smaller the ellipsoid.
  for (int64_t& limit : failed.limits)
    limit += limit < INT32_MAX ? limit * fault_.in(SeededFault::kRadius) / 1000 : 0;
  return search_sphere(ring, pair, failed, hunt);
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
  if (audited_ && audited_->rows == lines[kRows] && audited_->columns == lines[kColumns])
    audited_colourings_ += turns;
}

// One pair of each unit in which the count of pairs passes a multiple of the interval.
void TorusDecider::choose_audit() {
  const uint64_t interval = pairs_per_audit(*units_);
  const uint64_t phase = random_words(asked_.seed, 0, kChoiceStream, 0).x % interval;
  if ((units_->pairs_before[unit_] + phase) / interval ==
      (units_->pairs_before[unit_ + 1] + phase) / interval)
    return;
  const RandomWords random = random_words(asked_.seed, unit_, kChoiceStream, 1);
  const uint64_t columns_class = unit_ + random_below(random.x, static_cast<int>(units_->count() - unit_));
  audited_ = {rows_[random.y % rows_.size()].bracelet.set,
              units_->classes[columns_class].set ^ (random.z % 2 == 0 ? 0 : units_->ring.full)};
  audited_colourings_ = 0;
}

void TorusDecider::audit() {
  const Pair pair = audited_.value();
  uint64_t plain = 0;
  decide_plainly(
      units_->ring, pair, asked_.target,
      [&](const Lines& lines) { plain += turn_weight(units_->ring.n, lines); }, *cancelled_);
  ++findings_.counts.audited;
  if (plain == audited_colourings_) return;
  throw CheckError(fmt::format(
      "the proof is unsound: rows {:#x} and columns {:#x} have {} colourings by the plain path, but "
      "{} by the fast one",
      pair.rows, pair.columns, plain, audited_colourings_));
}

}  // namespace

std::unique_ptr<Decider> make_torus_decider(const Question& question, int64_t simd_target,
                                            const Cancelled& cancelled, SeededFault fault) {
  return std::make_unique<TorusDecider>(question, simd_target, cancelled, fault);
}

}  // namespace peaceable::proof::on_torus
