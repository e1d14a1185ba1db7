// The bytes of a picture file.
#pragma once

#include <string>

#include "peaceable/board/certificate.hpp"
#include "peaceable/publish/picture.hpp"

namespace peaceable {

std::string encode_png(const Pixels& pixels);

// Its queens, or for a pattern those that it puts on a torus.
Position picture_of(const Certificate& certificate);

// `extension` is ".svg", ".png", ".tex" or ".txt"; any other throws InputError.
std::string picture_file(const Position& position, std::string extension);

}  // namespace peaceable
