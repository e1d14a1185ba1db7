// A checked board with its origin, and the file format for one (docs/formats.md).
#pragma once

#include <optional>
#include <string>

#include "peaceable/board/board.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {

constexpr int kCertificateFormat = 1;

// A file from a later release. It is not damaged, and must be left alone.
struct NewerFormatError : InputError {
  using InputError::InputError;
};

// Making a certificate runs the checker, so whatever takes one handles checked boards only.
class Certificate {
 public:
  // `origin` is the text of a JSON object.
  explicit Certificate(Colouring colouring, std::string origin = "{}");

  const Colouring& colouring() const { return colouring_; }
  Board board() const { return colouring_.board; }
  Armies armies() const { return armies_; }
  int value() const { return armies_.value(); }
  const std::string& origin() const { return origin_; }

 private:
  Colouring colouring_;
  Armies armies_;
  std::string origin_;
};

// Replaces `best` if the candidate has a greater value, and says whether it did.
bool keep_better(std::optional<Certificate>& best, const Certificate& candidate);

std::string certificate_text(const Certificate& certificate);

// Throws InputError if the text is no certificate, and CheckError if it states wrong counts.
Certificate parse_certificate(std::string_view text);

// "torus-017.json"
std::string certificate_file_name(Board board);

// How the board was found, in a few words.
std::string origin_summary(const Certificate& certificate);

// The value over the number of cells, in lowest terms: "139/1600".
std::string density_fraction(Board board, int value);
double density(Board board, int value);

}  // namespace peaceable
