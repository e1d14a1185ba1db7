// The inequality behind the pruning (docs/proofs.md), for given sizes of the four families.
//
// A *tilt* k from −8 to 8 weighs black by (8 + k)/16 and white by (8 − k)/16. Its matrix has the entries
// (8ρ(d + s) + k)(8γ(s − d) + k), where ρ and γ are the signs of the rows and columns, less its row and
// column means. If that matrix's squared norm is below a *limit*, no colouring of those sizes reaches the
// target.
#pragma once

#include "proof/torus/pair.hpp"
#include "proof/torus/shapes.hpp"

namespace peaceable::proof::on_torus {

// One test of the sieve, which needs three numbers of a pair: U = |u|₁, V = |v|₁, and the greatest sum Q of
// its two spectra. The norm must be below the least of constant − by_rows · U − by_columns · V − by_spectra ·
// Q.
struct Screen {
  using Term = ScreenTerm;

  int tilt;
  std::vector<Term> terms;
};

// A pair is refuted if it passes all the screens of one sieve.
using Sieve = std::vector<Screen>;

// A test for one pair, and the shapes that it stands for.
struct Probe {
  int tilt;
  int64_t limit;                                         // the least of those below
  std::array<int64_t, kMaxProofSide + 1> limits;         // by d
  std::array<uint32_t, kMaxProofSide + 1> skew_sizes{};  // by d, a bit for each s
};

// The inequality for one pair and one shape, to see how near a colouring comes to being pruned.
class ShapeBound {
 public:
  ShapeBound(const Ring& ring, Pair pair, int d, int s);

  // The most that the tilt's mean of the armies can be, if its matrix has this norm.
  double at(int tilt, double norm) const { return base_[tilt + kMaxTilt] + norm * per_norm_; }

 private:
  std::array<double, kTilts> base_{};
  double per_norm_;
};

// All that depends only on the target and the sizes of the rows and columns.
class SizePlan {
 public:
  // For a planted board it has both sieves, whether or not they would pay. A test's limit is the least of its
  // shapes', so the board comes nearest to being pruned by a plan with `only` its own shape.
  struct Options {
    bool every_sieve = false;
    std::optional<std::pair<int, int>> only{};
  };

  SizePlan(int n, int target, int rows, int columns, const Options& options);

  // Whether these sizes alone rule the target out.
  bool is_empty() const { return shapes_.empty(); }
  // The cheapest first.
  const std::vector<Sieve>& sieves() const { return sieves_; }
  // Each shape is in one of them.
  void add_probes(Pair pair, std::vector<Probe>& probes) const;

  // `place(table)` returns the address from which a table is to be read.
  template <class Place>
  ShapeTable shape_table(const Place& place) const {
    return {n_, static_cast<int>(shapes_.size()), place(shapes_), place(inverse_norms_)};
  }

 private:
  // Of the term's limit to the norm, for a pair with nothing unusual about it.
  double usual_ratio(const Screen::Term& term, int tilt) const;
  // For each shape and tilt, the best term and its ratio.
  using Choices = std::vector<std::array<std::pair<double, Screen::Term>, kTilts>>;
  Choices best_terms() const;
  static std::pair<double, Sieve> best_sieve(const Choices& choices, int screens);

  int n_;
  std::vector<Shape> shapes_;
  std::vector<double> inverse_norms_ = std::vector<double>(kTilts);  // of a usual pair
  std::vector<Sieve> sieves_;
};

}  // namespace peaceable::proof::on_torus
