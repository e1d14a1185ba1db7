#include "bounds/grid/lagrangian.hpp"

namespace peaceable::bins {
namespace {

class Chain {
 public:
  // `near` and `far` are the inverses of the diagonal, for the rows and for the columns of `edges`.
  Chain(const Matrix& edges, const Vector& near, const Vector& far) : scaled_(edges * far.asDiagonal()) {
    Matrix power = scaled_ * edges.transpose();
    form_ = kChainPolynomial[0] * power;
    for (size_t k = 0; k < weighed_.size(); ++k) {
      weighed_[k] = power * near.asDiagonal();
      power = weighed_[k] * power;
      form_ += kChainPolynomial[k + 1] * power;
    }
  }

  const Matrix& form() const { return form_; }

  // Returns the slope of ⟨moments, form⟩ along the edges, and adds those along the two diagonals.
  Matrix slope(const Matrix& moments, Eigen::Ref<Vector> near, Eigen::Ref<Vector> far) const {
    const auto paired = [](const Matrix& a, const Matrix& b) {
      return Vector(a.cwiseProduct(b).colwise().sum());
    };
    Matrix along_power = kChainPolynomial.back() * moments;
    for (size_t k = weighed_.size(); k-- > 0;) {
      const Matrix half = along_power * weighed_[k];
      near -= paired(half, weighed_[k]);
      along_power = kChainPolynomial[k] * moments + half + half.transpose();
    }
    const Matrix half = along_power * scaled_;
    far -= paired(half, scaled_);
    return 2 * half;
  }

 private:
  Matrix scaled_;
  std::array<Matrix, kChainPolynomial.size() - 1> weighed_;  // each power but the last, times `near`
  Matrix form_;
};

// Inverts a matrix that should be positive definite. One that is not gives an inverse too large to be of use.
Matrix inverse(const Matrix& symmetric) {
  const auto [values, vectors] = spectrum(symmetric);
  const Matrix scaled = vectors * values.cwiseMax(1e-5F).cwiseInverse().asDiagonal();
  return scaled * vectors.transpose();
}

// What a chain adds to the form in leaf_bound. The first `constants` rows of the edges are at level 0 alone.
Matrix chain_form(const Bins& bins, const Matrix& edges, int constants, const Vector& near,
                  const Vector& far) {
  const Matrix links = edges.bottomRows(edges.rows() - constants);
  const auto charge = [&](int level, const Vector& diagonal) {
    return Matrix((static_cast<float>(bins.charges[level - 1]) * diagonal).asDiagonal());
  };
  const auto through = [](const Matrix& outer, const Matrix& inner) {
    const Matrix left = outer * inverse(inner);
    return Matrix(left * outer.transpose());
  };
  return through(
      edges, charge(1, far) - through(links.transpose(), charge(2, near) - through(links, charge(3, far))));
}

}  // namespace

Lagrangian::Lagrangian(const Bins& bins, const std::vector<Cut>& cuts)
    : moments(Matrix::Zero(bins.size(), bins.size())),
      masses(bins.size()),
      bins_(bins),
      states_(kMoments, kStates) {
  const auto m = static_cast<float>(bins.m);
  for (int bin = 0; bin < bins.size(); ++bin) {
    const auto place = static_cast<float>((bin - bins.first_slanted()) % (2 * bins.m));
    masses[bin] = std::sqrt(bin == 0                     ? m * m
                            : bin < bins.first_slanted() ? m
                                                         : m - std::abs(place + 0.5F - m));
  }
  metric_ = masses * masses.transpose();
  for (int state = 0; state < kStates; ++state) {
    for (int moment = 0; moment < kMoments; ++moment)
      states_(moment, state) = static_cast<float>(moment_in(state, moment));
  }
  const int boxes = 12 * bins.m;
  const int count = static_cast<int>(cuts.size());
  partners_ = Matrix::Zero(boxes + count, bins.size());
  for (int box = 0; box < boxes; ++box) {
    partners_(box, 0) = kBoxFactor;
    partners_(box, 1 + box / 2) = box % 2 == 0 ? kBoxFactor : -kBoxFactor;
  }
  for (int cut = 0; cut < count; ++cut) {
    for (int bin = 0; bin < bins.size(); ++bin)
      partners_(boxes + cut, bin) = static_cast<float>(cuts[cut][bin]);
  }
  partner_lengths_ = partners_.rowwise().norm().cwiseMax(1);
  partners_ = partner_lengths_.cwiseInverse().asDiagonal() * partners_;
  cuts_ = partners_.bottomRows(count);
}

void Lagrangian::set_last_cut(const Cut& cut) {
  const Vector real = Eigen::Map<const Eigen::VectorXi>(cut.data(), std::ssize(cut)).cast<float>();
  const float length = partner_lengths_[partner_lengths_.size() - 1] = std::max(real.norm(), 1.0F);
  set_last_cut(real / length);
}

double Lagrangian::product_unit(int number) const {
  const auto [cut, partner] = product_of(number);
  return static_cast<double>(kUnit * kFine) / partner_lengths_[12 * bins_.m + cut] /
         partner_lengths_[partner];
}

Matrix Lagrangian::gains_of(const Point& point) const {
  const Matrix by_square = -point.moments.reshaped(bins_.squares(), kMoments);
  Matrix gains = by_square * states_;
  gains.col(kAllBlack).array() += point.black_weight;
  gains.col(kAllWhite).array() += 1 - point.black_weight;
  return gains;
}

SoftMaxima Lagrangian::soften(const Point& point, float at_heat) const {
  Matrix odds = gains_of(point);
  const Vector most = odds.rowwise().maxCoeff();
  odds.colwise() -= most;  // apart, or Eigen would take the exponentials one at a time
  odds = (odds.array() / at_heat).max(-40).exp();
  const Vector totals = odds.rowwise().sum();
  const Vector softened = most.array() + at_heat * totals.array().log();
  return {softened.cast<double>().sum(), totals.cwiseInverse().asDiagonal() * odds};
}

Matrix Lagrangian::factors_of(const Point& point) const {
  Matrix factors = Matrix::Zero(bins_.size(), cuts_.rows());
  for (size_t i = 0; i < point.products.size(); ++i) {
    const auto [cut, partner] = product_of(point.products[i]);
    const float half = point.product_weights[static_cast<int>(i)] / 2;
    if (partner >= 12 * bins_.m) {
      factors.col(cut) += half * partners_.row(partner).transpose();
    } else {
      for (const int bin : {0, 1 + partner / 2}) factors(bin, cut) += half * partners_(partner, bin);
    }
  }
  return factors;
}

Vector Lagrangian::slope_along_last_cut(const Point& point) const {
  return 2 * next_ * factors_of(point).rightCols(1);
}

Lagrangian::Form Lagrangian::form_of(const Point& point) const {
  const int slanted = bins_.first_slanted();
  Matrix half = factors_of(point) * cuts_;
  Form form = {
      {}, Matrix::Zero(slanted, bins_.size() - slanted), Matrix::Zero(bins_.size() - slanted, slanted - 1)};
  for (int t = 0; t < point.moments.size(); ++t) {
    const auto [straight, upper, lower, reversed] = bins_.terms[t];
    const float q = point.moments[t] / 4;
    half(straight, upper) += q;
    half(straight, lower) += q;
    if (upper == lower) continue;
    form.even(straight, upper - slanted) += q;
    form.even(straight, lower - slanted) -= q;
    if (straight == 0) continue;
    form.odd(upper - slanted, straight - 1) += reversed ? -q : q;
    form.odd(lower - slanted, straight - 1) -= reversed ? -q : q;
  }
  form.means = half + half.transpose();
  form.means.diagonal() -= point.diagonal;
  return form;
}

double Lagrangian::evaluate(const Point& point, Point& slope) {
  const int slanted = bins_.first_slanted();
  const int rest = bins_.size() - slanted;
  Form form = form_of(point);
  Vector inverses = point.diagonal.cwiseInverse();
  inverses[0] = 0;  // the constant has no higher levels
  const Chain even(form.even, inverses.head(slanted), inverses.tail(rest));
  const Chain odd(form.odd, inverses.tail(rest), inverses.segment(1, slanted - 1));
  form.means.topLeftCorner(slanted, slanted) += even.form();
  form.means.bottomRightCorner(rest, rest) += odd.form();

  const Matrix weighed = moments.cwiseProduct(metric_);
  const auto [values, vectors] = positive_spectrum(weighed + pull * form.means.cwiseQuotient(metric_));
  const Matrix factor = masses.cwiseInverse().asDiagonal() * vectors * values.cwiseSqrt().asDiagonal();
  next_ = factor * factor.transpose();

  const auto [softened, odds] = soften(point, heat);
  slope.black_weight = (odds.col(kAllBlack) - odds.col(kAllWhite)).sum();
  slope.diagonal = 1 - next_.diagonal().array();
  const Matrix along_even = even.slope(next_.topLeftCorner(slanted, slanted), slope.diagonal.head(slanted),
                                       slope.diagonal.tail(rest));
  const Matrix along_odd = odd.slope(next_.bottomRightCorner(rest, rest), slope.diagonal.tail(rest),
                                     slope.diagonal.segment(1, slanted - 1));
  slope.moments = -Matrix(odds * states_.transpose()).reshaped();
  for (int t = 0; t < point.moments.size(); ++t) {
    const auto [straight, upper, lower, reversed] = bins_.terms[t];
    slope.moments[t] += (next_(straight, upper) + next_(straight, lower)) / 2;
    if (upper == lower) continue;
    slope.moments[t] += (along_even(straight, upper - slanted) - along_even(straight, lower - slanted)) / 4;
    if (straight == 0) continue;
    slope.moments[t] +=
        (along_odd(upper - slanted, straight - 1) - along_odd(lower - slanted, straight - 1)) /
        (reversed ? -4.0F : 4.0F);
  }
  const Matrix crossed = next_ * cuts_.transpose();
  slope.product_weights.resize(point.product_weights.size());
  for (int i = 0; i < slope.product_weights.size(); ++i) {
    const auto [cut, partner] = product_of(point.products[i]);
    const int bin = 1 + partner / 2;
    slope.product_weights[i] = partner >= 12 * bins_.m ? partners_.row(partner).dot(crossed.col(cut))
                                                       : partners_(partner, 0) * crossed(0, cut) +
                                                             partners_(partner, bin) * crossed(bin, cut);
  }
  return softened + point.diagonal.cast<double>().sum() +
         (values.cast<double>().squaredNorm() - weighed.cast<double>().squaredNorm()) / (2 * pull);
}

double Lagrangian::estimate(const Point& point) const {
  return (gains_of(point).rowwise().maxCoeff().sum() + point.diagonal.sum()) /
         static_cast<float>(bins_.squares());
}

void Lagrangian::repair(Point& point) const {
  const int slanted = bins_.first_slanted();
  const int rest = bins_.size() - slanted;
  Form form = form_of(point);
  const Vector straight = point.diagonal.segment(1, slanted - 1);
  form.means.topLeftCorner(slanted, slanted) +=
      chain_form(bins_, form.even, 1, straight, point.diagonal.tail(rest));
  form.means.bottomRightCorner(rest, rest) +=
      chain_form(bins_, form.odd, 0, point.diagonal.tail(rest), straight);
  point.diagonal +=
      std::max(spectrum(form.means.cwiseQuotient(metric_)).first.maxCoeff(), 0.0F) * masses.cwiseAbs2();
}

}  // namespace peaceable::bins
