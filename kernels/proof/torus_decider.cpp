#include "kernels/proof/torus_decider.hpp"

#include <fmt/format.h>

#include "peaceable/board/errors.hpp"
#include "peaceable/search/rules.hpp"
#include "proof/torus/sphere.hpp"

namespace peaceable::proof {
namespace {

constexpr size_t kQueueLength = 512;

// Auditing a pair takes as long as deciding 2ⁿ/64 of them, so this costs about 2% of a proof.
uint64_t pairs_per_audit(const Units& units) {
  constexpr uint64_t kLeastAudits = 32;
  return std::min(uint64_t{units.ring.full} + 1, units.pairs_before.back() / kLeastAudits + 1);
}

// Thrown to leave a unit from the depths of a search.
struct Leave : std::exception {
  explicit Leave(bool was_cancelled) : cancelled(was_cancelled) {}
  bool cancelled;
};

}  // namespace

void UnitDecider::Queue::push(Pair pair, float spectra, uint64_t weight) {
  batch.rows.push_back(pair.rows);
  batch.columns.push_back(pair.columns);
  batch.spectra.push_back(spectra);
  weights.push_back(weight);
}

void UnitDecider::Queue::clear() {
  batch.resize(0);
  weights.clear();
}

UnitDecider::UnitDecider(const Question& question, int64_t simd_target)
    : units_(Units::of(question.n)), plans_(question), tester_(make_norm_tester(question.n, simd_target)) {}

std::optional<Findings> UnitDecider::decide(Range units, size_t stride, const Cancelled& cancelled) {
  cancelled_ = &cancelled;
  findings_ = {};
  try {
    for (uint64_t unit = units.first; unit < units.last; ++unit) decide_unit(unit, stride);
  } catch (const Leave& leave) {
    if (leave.cancelled) return std::nullopt;
  }
  return std::move(findings_);
}

void UnitDecider::leave_if_cancelled() const {
  if ((*cancelled_)()) throw Leave(true);
}

void UnitDecider::decide_unit(uint64_t unit, size_t stride) {
  const Ring& ring = units_->ring;
  unit_ = unit;
  for (Queue& queue : queues_) queue.clear();
  rows_.clear();
  for (const Representative bracelet : bracelets_of(ring, units_->classes.at(unit).set))
    rows_.push_back({bracelet, spectrum_of(ring, bracelet.set)});
  audited_.reset();
  if (stride == 1) choose_audit();

  const int rows = std::popcount(units_->classes[unit].set);
  for (int size = rows; 2 * size < ring.n; ++size) {
    for (const LineSet flip : {LineSet{0}, ring.full}) {
      const SizePlan& plan = plans_.of(rows, flip == 0 ? size : ring.n - size);
      const size_t first = std::max<size_t>(unit, units_->first_of_size[size]);
      for (size_t j = (first + stride - 1) / stride * stride; j < units_->first_of_size[size + 1];
           j += stride) {
        add_class(plan, j, flip);
        if (queues_[0].weights.size() < kQueueLength) continue;
        leave_if_cancelled();
        drain(plan, kQueueLength);
      }
      drain(plan, 1);
    }
  }
  if (audited_) audit();
}

void UnitDecider::add_class(const SizePlan& plan, size_t columns_class, LineSet flip) {
  const Representative columns = units_->classes[columns_class];
  const Spectrum& spectrum = units_->spectra[columns_class];
  // For the exchange of colours, and for the transposed board.
  const uint64_t copies = uint64_t{columns.count} * (columns_class == unit_ ? 2 : 4);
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
void UnitDecider::drain(const SizePlan& plan, size_t least) {
  size_t stage = 0;
  for (const Sieve& sieve : plan.sieves()) {
    Queue& queue = queues_[stage++];
    if (queue.weights.size() < least) continue;
    const std::vector<uint8_t>& passed = tester_->sift(sieve, queue.batch);
    findings_.counts.norm_tests += sieve.size() * queue.weights.size();
    for (size_t i = 0; i < queue.weights.size(); ++i) {
      if (passed[i] == 0) queues_[stage].push(queue.batch.pair(i), queue.batch.spectra[i], queue.weights[i]);
    }
    queue.clear();
  }
  if (queues_[stage].weights.size() >= (least + 15) / 16) probe(plan, queues_[stage]);
}

void UnitDecider::probe(const SizePlan& plan, Queue& queue) {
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
    probe_batch_.limits.push_back(static_cast<float>(test.limit));
  }
  const std::vector<uint8_t>& passed = tester_->probe(probe_batch_);

  Counts& counts = findings_.counts;
  counts.norm_tests += probes_.size();
  counts.probed += ends.size();
  for (size_t i = 0, p = 0; i < ends.size(); ++i) {
    const Pair pair = queue.batch.pair(i);
    uint32_t failed = 0;
    uint64_t tried = 0;
    for (; p < ends[i]; ++p) {
      if (passed[p] != 0) continue;
      failed |= 1U << (probes_[p].tilt + kMaxTilt);
      tried += search_sphere(units_->ring, pair, probes_[p], question().target,
                             [&](const Lines& lines) { record(lines, queue.weights[i]); });
    }
    counts.survivors += failed != 0 ? 1 : 0;
    counts.candidates += tried;
    const std::array<uint32_t, 3> words = {pair.rows, pair.columns, failed};
    counts.checksum += result_checksum(tried, 0, words.data(), words.size());
  }
  queue.clear();
}

void UnitDecider::record(const Lines& lines, uint64_t weight) {
  const uint64_t turns = turn_weight(units_->ring.n, lines);
  const LeastImage least = least_image(units_->ring, lines);
  findings_.counts.colourings += weight * turns;
  findings_.counts.fixings += weight * turns * least.fixing;
  findings_.counts.checksum += result_checksum(weight, 1, lines.data(), kFamilies);
  findings_.keep(least.lines);
  if (question().first_only) throw Leave(false);
  leave_if_cancelled();
  if (audited_ && audited_->rows == lines[kRows] && audited_->columns == lines[kColumns])
    audited_colourings_ += turns;
}

// One pair of each unit in which the count of pairs passes a multiple of the interval.
void UnitDecider::choose_audit() {
  const Question& asked = question();
  const uint64_t interval = pairs_per_audit(*units_);
  const uint64_t phase = random_words(asked.seed, 0, kChoiceStream, 0).x % interval;
  if ((units_->pairs_before[unit_] + phase) / interval ==
      (units_->pairs_before[unit_ + 1] + phase) / interval)
    return;
  const RandomWords random = random_words(asked.seed, unit_, kChoiceStream, 1);
  const uint64_t columns_class = unit_ + random_below(random.x, static_cast<int>(units_->count() - unit_));
  audited_ = {rows_[random.y % rows_.size()].bracelet.set,
              units_->classes[columns_class].set ^ (random.z % 2 == 0 ? 0 : units_->ring.full)};
  audited_colourings_ = 0;
}

void UnitDecider::audit() {
  const Pair pair = audited_.value();
  uint64_t plain = 0;
  decide_plainly(units_->ring, pair, question().target,
                 [&](const Lines& lines) { plain += turn_weight(units_->ring.n, lines); });
  ++findings_.counts.audited;
  if (plain == audited_colourings_) return;
  throw CheckError(fmt::format(
      "the proof is unsound: rows {:#x} and columns {:#x} have {} colourings by the plain path, but "
      "{} by the fast one",
      pair.rows, pair.columns, plain, audited_colourings_));
}

}  // namespace peaceable::proof
