// A program written against the installed library.
#include <iostream>
#include <peaceable/board/certificate.hpp>
#include <peaceable/search/reference.hpp>

int main() try {
  using namespace peaceable;
  const Tally tally = run_reference(make_job({Kind::kTorus, 13}, Method::kAnneal, 1), {0, 200}).value();
  std::cout << certificate_text(Certificate(tally.best));
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
