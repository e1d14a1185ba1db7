// DejaVu Sans, which is part of the program so that a machine needs no fonts.
#pragma once

#include <string_view>

namespace peaceable::embedded {

extern const std::string_view kFont;

}  // namespace peaceable::embedded
