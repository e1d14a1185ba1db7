#include "proof/counts.hpp"

namespace peaceable::proof {

void Counts::add(const Counts& other) {
  for (const auto& [name, field] : kCountFields) this->*field += other.*field;
}

void Findings::keep(const Lines& least) {
  classes.insert(least);
  if (classes.size() > kMaxKeptClasses) classes.erase(std::prev(classes.end()));
}

void Findings::add(const Findings& other) {
  counts.add(other.counts);
  for (const Lines& least : other.classes) keep(least);
}

}  // namespace peaceable::proof
