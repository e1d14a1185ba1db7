// A colouring with every line's offers (swap_plan.hpp), a line to each SIMD lane.
#if defined(PEACEABLE_OFFERS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PEACEABLE_OFFERS_INL
#undef PEACEABLE_OFFERS_INL
#else
#define PEACEABLE_OFFERS_INL
#endif

#include <hwy/aligned_allocator.h>
#include <hwy/highway.h>

#include <span>

#include "kernels/search/cpu/swap_views.hpp"

HWY_BEFORE_NAMESPACE();
namespace peaceable::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// T is a signed integer that holds the length of a line.
template <class T>
class Offers {
 public:
  using Tag = hn::ScalableTag<T>;
  static constexpr int kLanes = hn::MaxLanes(Tag());

  // A view holds a bit for each colour, so that two of them share a colour if their AND has its bit.
  static constexpr T code_of(int colour) { return static_cast<T>(colour + 1); }

  // All lines are white.
  explicit Offers(const SwapViews& views)
      : packed(views.plan.all_black.size()),
        views_(views),
        lines_(std::ssize(views.plan.lines)),
        memory_(hwy::AllocateAligned<T>(size())) {
    if (!memory_) throw std::bad_alloc();
    std::fill_n(memory_.get(), size(), 0);
    for (int line = 0; line < lines_; ++line) {
      const int length = views.plan.lines[line].length;
      memory_[line] = static_cast<T>(length);
      if (length > 0) write_colour(line, 0);
      if (line < views.plan.family_start[1]) armies[0] += length;
    }
  }

  void copy_from(const Offers& other) {
    std::copy_n(other.memory_.get(), size(), memory_.get());
    armies = other.armies;
    key = other.key;
    packed = other.packed;
  }

  const T* offers(int colour) const { return memory_.get() + colour * lines_; }
  const T* codes() const { return offers(2); }
  bool has_colour(int line, int colour) const { return codes()[line] == code_of(colour); }

  void flip(int line) {
    const int from = codes()[line] - 1;
    const int to = 1 - from;
    T* HWY_RESTRICT const rising = memory_.get() + to * lines_;
    T* HWY_RESTRICT const falling = memory_.get() + from * lines_;
    armies[to] += rising[line];
    armies[from] -= falling[line];
    const SwapLine& flipped = views_.plan.lines[line];
    key ^= flipped.key;
    packed[static_cast<uint32_t>(flipped.place) / 32] ^= 1U << (flipped.place & 31);
    write_colour(line, to);

    const Tag tag;
    const T* const views = codes();
    const auto new_code = hn::Set(tag, code_of(to));
    const auto old_code = hn::Set(tag, code_of(from));
    const ptrdiff_t count = views_.runs_per_line;
    for (const auto [first, length, one, other] : std::span(&views_.runs[line * count], count)) {
      for (ptrdiff_t i = 0; i < length; i += kLanes) {
        const auto shared = hn::LoadU(tag, views + one + i) & hn::LoadU(tag, views + other + i);
        T* const up = rising + first + i;
        T* const down = falling + first + i;
        hn::Store(hn::Load(tag, up) - hn::VecFromMask(tag, shared == new_code), tag, up);
        hn::Store(hn::Load(tag, down) + hn::VecFromMask(tag, shared == old_code), tag, down);
      }
    }
  }

  std::array<int, 2> armies{};  // by colour: white is 0
  uint64_t key = 0;
  std::vector<uint32_t> packed;

 private:
  size_t size() const { return 2 * lines_ + views_.places; }

  HWY_INLINE void write_colour(int line, int colour) {
    T* const views = memory_.get() + 2 * lines_;
    const ptrdiff_t count = views_.places_per_line;
    for (const int place : std::span(&views_.places_of_lines[line * count], count))
      views[place] = code_of(colour);
  }

  const SwapViews& views_;
  ptrdiff_t lines_;
  hwy::AlignedFreeUniquePtr<T[]> memory_;  // NOLINT(modernize-avoid-c-arrays): both offers, then the views
};

}  // namespace peaceable::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
