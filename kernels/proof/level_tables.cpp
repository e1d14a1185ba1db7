#include "kernels/proof/level_tables.hpp"

#include <cstring>
#include <span>

#include "kernels/device/transfers.hpp"

namespace peaceable::proof::on_grid {
namespace {

int padded_count(size_t states) {
  return static_cast<int>(states + kStateChunk - 1) / kStateChunk * kStateChunk;
}

int chunks_of(size_t sums) {
  return static_cast<int>((sums * sizeof(int16_t) + sizeof(StripChunk) - 1) / sizeof(StripChunk));
}

struct LevelTables {
  std::vector<FlowTable> tables = std::vector<FlowTable>(table_of({kMaxMiddle, kMaxMiddle}) + 1);
  std::vector<StageTable> stages;
  std::vector<StateTable> states;
  std::vector<StripChunk> strip_sums;
  std::map<const Strips*, StripTable> strips;
  int most_rows = 0;  // of a stage, padded
  int most_columns = 0;

  int add_states(const std::vector<State>& list) {
    const auto start = static_cast<int>(states.size());
    for (int i = 0; i < padded_count(list.size()); ++i) {
      const auto [first, last, next] = list[std::min<size_t>(i, list.size() - 1)];
      states.push_back({{next[0], next[1], next[2], next[3]}, kPerCrossing * first, kPerCrossing * last});
    }
    return start;
  }

  void add_row(std::span<const int16_t> sums) {
    const size_t first = strip_sums.size();
    strip_sums.resize(first + chunks_of(sums.size()));
    std::memcpy(&strip_sums[first], sums.data(), sums.size_bytes());
  }

  StripTable add_strips(Strips& from, Side side) {
    const size_t middles = from.middles();
    const auto [held, is_new] = strips.try_emplace(
        &from, StripTable{static_cast<int>(strip_sums.size()), chunks_of(middles), from.plain_radius()});
    if (!is_new || middles == 0) return held->second;
    if (side.ends > kMostListedEnds) {
      for (size_t row = 0; row < from.sums().size(); row += middles) add_row({&from.sums()[row], middles});
      return held->second;
    }
    std::vector<int16_t> radii;
    for (uint32_t first = 0; first < 1U << side.ends; ++first) {
      for (uint32_t last = 0; last < 1U << side.ends; ++last)
        radii.push_back(static_cast<int16_t>(from.radius(first | last << (side.n - side.ends))));
    }
    add_row(radii);
    return held->second;
  }

  void add(const NodeBatch& batch, FlowTable& table) {
    const FlowTest& test = batch.test.value();
    const auto coloured = [&](Side side) { return ((1U << side.n) - 1) ^ side.middle_mask(); };
    const uint32_t rows = coloured(rows_at(test.n, batch.level));
    const uint32_t columns = coloured(columns_at(test.n, batch.level));
    for (int length = 1, rest = test.n - 1; rest >= 0; ++length, --rest) {
      table.lengths[length - 1] = {rows & columns >> rest, rows >> rest & columns,
                                   test.centres[length] - kPerCrossing * length,
                                   length + std::popcount(rows & columns >> rest)};
    }
    table.first_stage = static_cast<int>(stages.size());
    for (const Stage& stage : test.stages) {
      const auto [least, most] = std::ranges::minmax(stage.columns, {}, &State::last);
      stages.push_back({add_states(stage.rows), static_cast<int>(stage.rows.size()),
                        add_states(stage.columns), static_cast<int>(stage.columns.size()), stage.length,
                        stage.offset, kPerCrossing * least.last, kPerCrossing * most.last});
      most_rows = std::max(most_rows, padded_count(stage.rows.size()));
      most_columns = std::max(most_columns, padded_count(stage.columns.size()));
    }
    table.last_stage = static_cast<int>(stages.size());
    std::ranges::fill(table.outermost, -1);
    if (!test.stages.empty()) {
      const std::vector<State>& chosen =
          test.colours_rows ? test.stages.back().rows : test.stages.back().columns;
      for (int i = 0; i < std::ssize(chosen); ++i) table.outermost[chosen[i].first + 2 * chosen[i].last] = i;
    }
    table.row_strips = add_strips(*batch.row_strips, rows_at(test.n, batch.level));
    table.column_strips = add_strips(*batch.column_strips, columns_at(test.n, batch.level));
  }
};

}  // namespace

NodeLaunch send_level(NodeBatches& batches, int level, Device& device, Arena& arena) {
  const int n = batches.n();
  const Side rows = rows_at(n, level);
  const Side columns = columns_at(n, level);
  LevelTables all;
  for (int r = 0; r <= rows.middle() && columns.middle() <= kMaxMiddle; ++r) {
    for (int c = 0; c <= columns.middle(); ++c)
      all.add(batches.at(level, {r, c}), all.tables[table_of({r, c})]);
  }
  NodeLaunch launch{};
  launch.n = n;
  launch.row_ends = rows.ends;
  launch.column_ends = columns.ends;
  launch.colours_rows = level % 2 == 0;
  launch.sweeps = sweeps_at(n, level);
  TableImage image;
  const auto place_all = [&](const auto& place) {
    launch.tables = place(all.tables);
    launch.stages = place(all.stages);
    launch.states = place(all.states);
    launch.strip_sums = place(all.strip_sums);
  };
  place_all([&](const auto& table) { return image.add(table); });
  image.upload(device, arena);
  place_all([&](const auto& table) { return image.address(table); });
  launch.state_room = all.most_rows * all.most_columns / kStateChunk;
  launch.line_room = kFlowPlace + 4 * rows.ends * columns.ends;
  return launch;
}

}  // namespace peaceable::proof::on_grid
