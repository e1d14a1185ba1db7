#include <iostream>
#include <peaceable/engine.hpp>

int main() try {
  peaceable::Engine engine;
  const auto results = engine.search({.sizes = {55}, .budget = {.restarts = 100000}});
  std::cout << peaceable::certificate_text(results[0].best);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
