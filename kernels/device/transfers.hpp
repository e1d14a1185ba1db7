// Copies to and from a device.
#pragma once

#include <map>
#include <vector>

#include "kernels/device/arena.hpp"

namespace peaceable {

// Tables laid end to end. Add them all, upload, and then ask for their addresses.
class TableImage {
 public:
  template <class T>
  const T* add(const std::vector<T>& table) {
    bytes_.resize((bytes_.size() + 15) / 16 * 16);
    if (offsets_.emplace(&table, bytes_.size()).second) {
      const char* first = reinterpret_cast<const char*>(table.data());
      bytes_.insert(bytes_.end(), first, first + table.size() * sizeof(T));
    }
    return nullptr;
  }

  void upload(Device& device, Arena& arena) {
    base_ = arena.take<char>(bytes_.size());
    device.upload(base_, bytes_.data(), bytes_.size());
  }

  template <class T>
  T* address(const std::vector<T>& table) const {
    return reinterpret_cast<T*>(base_ + offsets_.at(&table));
  }

 private:
  std::vector<char> bytes_;
  std::map<const void*, size_t> offsets_;
  char* base_ = nullptr;
};

template <class T>
T* send(Device& device, Arena& arena, const std::vector<T>& values) {
  T* const to = arena.take<T>(values.size());
  device.upload(to, values.data(), values.size() * sizeof(T));
  return to;
}

template <class T>
std::vector<T> fetch(Device& device, const T* from, size_t count) {
  std::vector<T> values(count);
  if (count > 0) device.download(values.data(), from, count * sizeof(T));
  return values;
}

}  // namespace peaceable
