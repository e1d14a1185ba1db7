// Eigenvalues and eigenvectors of symmetric matrices, for the solver. Nothing that is proved rests on them.
#pragma once

#include <Eigen/Core>
#include <utility>

namespace peaceable::bins {

using Matrix = Eigen::MatrixXf;
using Vector = Eigen::VectorXf;

// The eigenvalues, rising, and their vectors.
std::pair<Vector, Matrix> spectrum(const Matrix& symmetric);

// The positive ones alone. It is several times faster where they are few, and Eigen has no such call.
std::pair<Vector, Matrix> positive_spectrum(const Matrix& symmetric);

}  // namespace peaceable::bins
