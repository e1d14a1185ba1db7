// Eigenvalues and eigenvectors of symmetric matrices, for the solver. Nothing that is proved rests on them.
#pragma once

#include <Eigen/Core>
#include <utility>

namespace peaceable::bins {

using Matrix = Eigen::MatrixXf;
using Vector = Eigen::VectorXf;

// The eigenvalues, rising, and their vectors.
std::pair<Vector, Matrix> spectrum(const Matrix& symmetric);

// The positive eigenvalues alone, which are few. With 24 bins, Eigen's whole spectrum takes 3.0 times as
// long, and LAPACK's ssyevr 1.5 times with OpenBLAS and 3.6 times without.
std::pair<Vector, Matrix> positive_spectrum(const Matrix& symmetric);

}  // namespace peaceable::bins
