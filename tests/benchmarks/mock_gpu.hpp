// A mock H100. It computes nothing: a launch only takes the time that a model gives it, and every restart
// "finds" one board that was found beforehand.
#pragma once

#include <map>
#include <memory>

#include "kernels/device/device.hpp"
#include "peaceable/board/certificate.hpp"

namespace peaceable {

constexpr int kMockMultiprocessors = 132;

struct MockCounts {
  uint64_t launches = 0;
  uint64_t host_waits = 0;  // calls that return only when the stream's queue is empty
  double line_scores = 0;
  double lane_scores = 0;      // those of the lane kernel
  double seconds_at_peak = 0;  // that the full lane or swap kernel would take over all the line scores

  void add(const MockCounts& other) {
    launches += other.launches;
    host_waits += other.host_waits;
    line_scores += other.line_scores;
    lane_scores += other.lane_scores;
    seconds_at_peak += other.seconds_at_peak;
  }
};

class MockCard;

std::shared_ptr<MockCard> make_mock_card();
MockCounts counts_of(MockCard& card);

// Streams of one card share it. `boards` are tori by n, and must outlive them.
std::unique_ptr<Device> open_mock_stream(std::shared_ptr<MockCard> card,
                                         const std::map<int, Certificate>& boards);

}  // namespace peaceable
