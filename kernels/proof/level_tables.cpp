#include "kernels/proof/level_tables.hpp"

#include <cstring>

#include "kernels/gpu/transfers.hpp"

namespace peaceable::proof::on_grid {
namespace {

int padded_count(size_t states) {
  return static_cast<int>(states + kStateChunk - 1) / kStateChunk * kStateChunk;
}

struct LevelTables {
  std::vector<FlowTable> tables = std::vector<FlowTable>(table_of({kMaxMiddle, kMaxMiddle}) + 1);
  std::vector<StageTable> stages;
  std::vector<StateLinks> links;
  std::vector<int> firsts, lasts;
  std::vector<StripChunk> strip_sums;
  std::map<const Strips*, StripTable> strips;
  int most_rows = 0;  // of a stage, padded
  int most_columns = 0;

  int add_states(const std::vector<State>& states) {
    const auto start = static_cast<int>(links.size());
    for (int i = 0; i < padded_count(states.size()); ++i) {
      const auto [first, last, next] = states[std::min<size_t>(i, states.size() - 1)];
      links.push_back({{next[0], next[1], next[2], next[3]}});
      firsts.push_back(first);
      lasts.push_back(last);
    }
    return start;
  }

  StripTable add_strips(const Strips& from) {
    constexpr size_t kPerChunk = sizeof(StripChunk) / sizeof(int16_t);
    const size_t middles = from.middles();
    const size_t chunks = (middles + kPerChunk - 1) / kPerChunk;
    const auto [held, is_new] = strips.try_emplace(
        &from,
        StripTable{static_cast<int>(strip_sums.size()), static_cast<int>(chunks), from.plain_radius()});
    for (size_t row = 0; is_new && row < from.sums().size(); row += middles) {
      strip_sums.resize(strip_sums.size() + chunks);
      std::memcpy(&strip_sums[strip_sums.size() - chunks], &from.sums()[row], middles * sizeof(int16_t));
    }
    return held->second;
  }

  void add(const NodeBatch& batch, FlowTable& table) {
    const FlowTest& test = batch.test.value();
    std::ranges::copy(test.centres, std::begin(table.centres));
    table.first_stage = static_cast<int>(stages.size());
    for (const Stage& stage : test.stages) {
      stages.push_back({add_states(stage.rows), static_cast<int>(stage.rows.size()),
                        add_states(stage.columns), static_cast<int>(stage.columns.size()), stage.length,
                        stage.offset, stage.most});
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
    table.row_strips = add_strips(*batch.row_strips);
    table.column_strips = add_strips(*batch.column_strips);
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
    launch.links = place(all.links);
    launch.firsts = place(all.firsts);
    launch.lasts = place(all.lasts);
    launch.strip_sums = place(all.strip_sums);
  };
  place_all([&](const auto& table) { return image.add(table); });
  image.upload(device, arena);
  place_all([&](const auto& table) { return image.address(table); });
  launch.flow_room = kFlows + 4 * rows.ends * columns.ends;
  launch.sum_room = all.most_rows * all.most_columns / kStateChunk;
  return launch;
}

}  // namespace peaceable::proof::on_grid
