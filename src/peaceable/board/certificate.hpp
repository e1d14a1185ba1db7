// A checked board with its origin, and the file format for one (docs/formats.md).
#pragma once

#include <optional>
#include <string>

#include "peaceable/board/board.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {

// A general board has format 2. The others keep format 1, which earlier releases read.
constexpr int kCertificateFormat = 2;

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
  Armies armies() const { return {sizes_[0], sizes_[1]}; }  // the first two
  const ArmySizes& sizes() const { return sizes_; }
  int value() const { return smallest(sizes_); }
  const std::string& origin() const { return origin_; }

 private:
  Colouring colouring_;
  ArmySizes sizes_;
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
