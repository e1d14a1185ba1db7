// A mock GPU. It computes nothing: a launch only takes the time that a model gives it, and every restart
// "finds" one board that was found beforehand.
#pragma once

#include <map>
#include <memory>

#include "kernels/gpu/device.hpp"
#include "peaceable/board/certificate.hpp"

namespace peaceable {

// With fewer restarts in flight it is slower in proportion.
struct MockSpeed {
  double cores;  // as fast as this many
  int in_flight;
};

constexpr MockSpeed kMockLanes = {300, 100000};
constexpr MockSpeed kMockBlocks = {60, 4000};

// What the mock knows of a torus.
struct MockBoard {
  Certificate found;
  double core_rate;  // line scores a second
};

class MockCard;

// Streams of one card share it. `boards` is by n, and must outlive them.
std::shared_ptr<MockCard> make_mock_card();
std::unique_ptr<Device> open_mock_stream(std::shared_ptr<MockCard> card,
                                         const std::map<int, MockBoard>& boards);

}  // namespace peaceable
