// What the launcher needs of a GPU. The real one and the simulated one differ only behind this interface.
#pragma once

#include <cstddef>
#include <map>
#include <string>

#include "kernels/gpu/block_shape.hpp"

namespace peaceable {

// All the restarts of a launch, reduced.
struct Summary {
  uint64_t signature;
  uint64_t steps;
  int32_t unfinished;
  int32_t best_value;
  int32_t best_block;
};

// Device memory for a histogram of the values 0 to bins − 1.
struct Histogram {
  int bins;
  int32_t* counts;  // one for each bin
  int32_t* values;  // room to sort in, one for each block
};

class Device;

// Device memory for Thrust's temporaries. Blocks are kept, because freeing one stalls every stream.
class Scratch {
 public:
  using value_type = char;

  explicit Scratch(Device& device) : device_(device) {}
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  char* allocate(std::ptrdiff_t bytes);
  void deallocate(char* block, size_t bytes);

 private:
  Device& device_;
  std::multimap<size_t, char*> idle_;
  std::map<char*, size_t> sizes_;
};

// Every call has finished when it returns, and throws FaultError if it fails.
class Device {
 public:
  virtual ~Device() = default;

  virtual std::string backend_name() const = 0;
  virtual void* allocate(size_t bytes) = 0;
  virtual void release(void* memory) noexcept = 0;
  virtual void upload(void* to, const void* from, size_t bytes) = 0;
  virtual void download(void* to, const void* from, size_t bytes) = 0;

  // How many blocks the device runs at once.
  virtual int resident_blocks(Method method, BlockShape shape) = 0;
  virtual void launch(Method method, BlockShape shape, int blocks, const Launch& launch) = 0;

  // See kernels/gpu/reduce.hpp.
  virtual Summary summarise(const Launch& launch, int blocks, Scratch& scratch) = 0;
  virtual void count_values(const Launch& launch, int blocks, const Histogram& histogram,
                            Scratch& scratch) = 0;
};

}  // namespace peaceable
