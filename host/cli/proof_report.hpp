// How `prove` describes its work.
#pragma once

#include "peaceable/requests/proof.hpp"

namespace peaceable {

std::string estimate_text(const ProofEstimate& estimate, const std::string& verb);
std::string estimate_json(const ProofEstimate& estimate);

std::string proof_text(const ProofResult& result);
std::string proof_json(const ProofResult& result);

}  // namespace peaceable
