// Boards from formulas (docs/constructions.md). Each throws InputError for a size that it does not fit.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "peaceable/board/certificate.hpp"

namespace peaceable {

// Even torus.
Certificate plaid(int n, int a, int b);
Certificate best_plaid(int n);
Certificate parity(int n);
int parity_value(int n);  // t(n), by Harries (2026)

// Odd torus.
Certificate argyle(int n);
Certificate best_band(int n);  // from the shipped patterns whose modulus divides n

// Grid.
Certificate ainley(int n);

// Repeats a torus colouring whose side divides n. A pattern of modulus 1 has its arcs cut finer instead.
Certificate lift(const Colouring& from, int n);

// Stretches a torus colouring whose side shares a factor with n.
Certificate stretch(const Colouring& from, int n);

inline const std::vector<std::string> kConstructionNames = {"plaid", "parity",  "argyle", "ainley",
                                                            "lift",  "stripes", "band",   "stretch"};

// By name, with the best parameters. `lift` and `stretch` need `from`; `stripes` takes its pattern from there
// if given.
Certificate construct(const std::string& name, int n, const std::optional<Colouring>& from = std::nullopt);

// The best of the constructions that fit the board and need no input. There is none for stripes.
std::optional<Certificate> best_construction(Board board);

}  // namespace peaceable
